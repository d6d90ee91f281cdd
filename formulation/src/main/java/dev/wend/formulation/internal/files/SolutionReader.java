package dev.wend.formulation.internal.files;

import dev.wend.formulation.Program;
import dev.wend.formulation.ProgramFileException;
import dev.wend.formulation.Variable;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads other solvers' solution files, telling the format from the content. */
public final class SolutionReader {
    /** Variables that readers add to a model by themselves, for its quadratic objective or its constant. */
    private static final Set<String> FOREIGN = Set.of("quadobjvar", "qmatrixvar", "objvar", "Constant", "=obj=");

    private static final Pattern HEADER =
            Pattern.compile("(?i)(solution status:|objective value:|.* - objective value ).*");
    private static final Pattern NO_SOLUTION = Pattern.compile(
            "(?i)(no solution available|=infeas=|solution status: *infeasible|(integer )?infeasible - |unbounded - |.*no integer solution).*");
    private static final Pattern JSON_VALUES = Pattern.compile("\"values\"\\s*+:\\s*+\\{\\s*+");
    private static final Pattern JSON_MEMBER =
            Pattern.compile("\\G\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+:\\s*+([^\\s,}]++)\\s*+([,}])\\s*+");
    private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|(.))");

    private final Path file;
    private final Predicate<String> known;
    private final Map<String, Double> values = new HashMap<>();

    /** Whether the file says that it is a solution, in which case it may list no value at all. */
    private boolean headed;

    private SolutionReader(Path file, Predicate<String> known) {
        this.file = file;
        this.known = known;
    }

    /** Returns the values by the indices of a program's variables; 0 for one that the file leaves out. */
    public static double[] read(Path file, String text, Program program) {
        List<String> names = program.variables().stream().map(Variable::name).toList();
        List<String> written = ExportedProgram.safeNames(names);
        Map<String, Integer> indices = new HashMap<>();
        for (int j = 0; j < names.size(); j++) {
            indices.put(written.get(j), j);
            indices.put(names.get(j), j);
        }
        double[] values = new double[names.size()];
        BitSet given = new BitSet();
        read(file, text, indices::containsKey).forEach((name, value) -> {
            int index = Objects.requireNonNull(indices.get(name));
            if (given.get(index)) {
                throw secondValue(new SourceLine(file, 0), name);
            }
            given.set(index);
            values[index] = value;
        });
        return values;
    }

    /** Returns the values by name, whatever program they belong to. */
    public static Map<String, Double> read(Path file) {
        return read(file, TextFile.read(file), name -> true);
    }

    private static Map<String, Double> read(Path file, String text, Predicate<String> known) {
        SolutionReader reader = new SolutionReader(file, known);
        String start = text.stripLeading();
        if (start.startsWith("<")) {
            reader.xml(start);
        } else if (start.startsWith("{")) {
            reader.json(text);
        } else if (start.startsWith("Model status")) {
            reader.highs(text.lines().map(String::strip).toList());
        } else {
            reader.list(text.lines().map(String::strip).toList());
        }
        if (reader.values.isEmpty() && !reader.headed) {
            throw reader.noSolution(0);
        }
        return reader.values;
    }

    /** Gurobi's and SCIP's "name value", or CBC's "index name value cost". */
    private void list(List<String> lines) {
        boolean cbc = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (NO_SOLUTION.matcher(line).matches()) {
                throw noSolution(i + 1);
            }
            if (HEADER.matcher(line).matches()) {
                headed = true;
                cbc = line.contains(" - objective value ");
            } else {
                pair(i + 1, cbc ? line.replaceFirst("^(\\*\\*)?\\s*\\d+\\s+", "") : line, cbc);
            }
        }
    }

    private void highs(List<String> lines) {
        int head = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).startsWith("# Columns"))
                .findFirst()
                .orElse(-1);
        if (head < 0 || lines.subList(0, head).contains("None")) {
            throw noSolution(0);
        }
        boolean sparse = lines.get(head).contains("-");
        headed = true;
        for (int i = head + 1; i < lines.size() && !lines.get(i).startsWith("#"); i++) {
            if (!lines.get(i).isEmpty()) {
                pair(i + 1, lines.get(i), sparse);
            }
        }
    }

    private void pair(int line, String text, boolean moreFollows) {
        String[] words = text.split("\\s+", 3);
        SourceLine source = new SourceLine(file, line);
        if (words.length < 2 || (words.length > 2 && !moreFollows && !words[2].matches("[(#].*"))) {
            throw source.fault(
                    "found " + SourceLine.quote(text) + "; a line of a solution has a variable's name and its value");
        }
        put(source, words[0], words[1]);
    }

    /** The first solution of a CPLEX file. */
    private void xml(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (text.contains("<!DOCTYPE")) {
            throw new SourceLine(file, 0).fault("a solution has no DOCTYPE; give the .sol file that CPLEX wrote");
        }
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.END_ELEMENT
                        && xml.getLocalName().equals("variables")) {
                    return;
                }
                if (event == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("variable")) {
                    put(
                            new SourceLine(file, xml.getLocation().getLineNumber()),
                            Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), ""),
                            Objects.requireNonNullElse(xml.getAttributeValue(null, "value"), "")
                                    .strip());
                }
            }
        } catch (XMLStreamException e) {
            throw new SourceLine(
                            file, e.getLocation() == null ? 0 : e.getLocation().getLineNumber())
                    .fault("the XML is damaged here; write the solution again");
        }
    }

    /** The flat object "values" of a result of {@code wend solve}. */
    private void json(String text) {
        Matcher opening = JSON_VALUES.matcher(text);
        if (!opening.find()) {
            throw noSolution(0);
        }
        Matcher member = JSON_MEMBER.matcher(text).region(opening.end(), text.length());
        int line = 1;
        int counted = 0;
        for (boolean more = !text.startsWith("}", opening.end());
                more;
                more = member.group(3).equals(",")) {
            boolean found = member.find();
            for (int at = found ? member.start() : Math.max(counted, opening.end()); counted < at; counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            if (!found) {
                throw new SourceLine(file, line)
                        .fault("the JSON is damaged after here; \"values\" holds \"name\": number pairs");
            }
            String name = JSON_ESCAPE
                    .matcher(member.group(1))
                    .replaceAll(escape -> Matcher.quoteReplacement(
                            escape.group(1) == null
                                    ? escape.group(2)
                                    : Character.toString(Integer.parseInt(escape.group(1), 16))));
            put(new SourceLine(file, line), name, member.group(2));
        }
    }

    private void put(SourceLine source, String name, String value) {
        if (!known.test(name)) {
            if (FOREIGN.contains(name)) {
                return;
            }
            throw source.fault(
                    "the program has no variable " + SourceLine.quote(name) + "; give a solution of this very program");
        }
        if (values.containsKey(name)) {
            throw secondValue(source, name);
        }
        values.put(name, source.number(value));
    }

    private static ProgramFileException secondValue(SourceLine source, String name) {
        return source.fault(SourceLine.quote(name) + " has a second value; keep one solution in the file");
    }

    private ProgramFileException noSolution(int line) {
        return new SourceLine(file, line)
                .fault("the file holds no solution; give one that a solver wrote after finding values");
    }
}
