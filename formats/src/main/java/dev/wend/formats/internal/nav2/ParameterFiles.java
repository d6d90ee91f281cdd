package dev.wend.formats.internal.nav2;

import dev.wend.formats.FormatException;
import dev.wend.formats.internal.ReadContext;
import dev.wend.formats.internal.document.DocumentNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The parameter files of a ROS 2 robot, as one set of parameters for each node. A later file overrides an earlier one.
 * Within a file, a node's own block overrides a wildcard's, and a later value an earlier one.
 */
final class ParameterFiles {
    private static final String BLOCK = "ros__parameters";

    /** Real namespaces are two or three deep. */
    private static final int DEEPEST_NAMESPACE = 8;

    /** A node of Nav2 has a few hundred parameters; aliases could spell millions, each with its name in memory. */
    private static final int MOST_PARAMETERS = 20_000;

    /** No parameter that is read has a name nearly as long. */
    private static final int LONGEST_NAME = 256;

    private final String names;
    private final DocumentNode last;
    private final ReadContext reading;
    private final List<Block> blocks = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();

    /** A {@code ros__parameters} block, with the index of its file and the parts of its node's full name. */
    private record Block(int file, List<String> name, DocumentNode parameters) {
        boolean hasWildcard() {
            return name.stream().anyMatch(ParameterFiles::isWildcard);
        }

        boolean isOf(String node) {
            return !name.isEmpty() && name.get(name.size() - 1).equals(node);
        }

        /** A costmap's node lies in a namespace of its own name, so a wildcard there reaches no other. */
        boolean reaches(String node) {
            return isOf(node)
                    || (!name.isEmpty()
                            && isWildcard(name.get(name.size() - 1))
                            && name.stream().noneMatch(part -> part.endsWith("_costmap") && !part.equals(node)));
        }

        List<String> namespace(String node) {
            return name.stream().filter(part -> !part.equals(node)).toList();
        }
    }

    /** Blocks of equal rank: a key that comes twice among them is repeated, not overridden. */
    private record Precedence(int file, boolean wildcard) {}

    /** A parameter's value, and those that it overrides in its own file because the key is repeated. */
    record ParameterValue(DocumentNode value, List<DocumentNode> overridden) {}

    ParameterFiles(String names, List<DocumentNode> roots, ReadContext reading) {
        this.names = names;
        this.reading = reading;
        last = roots.get(roots.size() - 1);
        for (int file = 0; file < roots.size(); file++) {
            blocks(file, List.of(), roots.get(file), 0).forEach(blocks::add);
        }
        blocks.sort(Comparator.comparingInt(Block::file).thenComparing(block -> !block.hasWildcard()));
    }

    static boolean hasParameters(DocumentNode root) {
        return blocks(0, List.of(), root, 0).findAny().isPresent();
    }

    private static Stream<Block> blocks(int file, List<String> name, DocumentNode node, int depth) {
        return node.anyFields().all().stream()
                .filter(inner -> inner.getValue().isMapping() && depth <= DEEPEST_NAMESPACE)
                .flatMap(inner -> inner.getKey().equals(BLOCK)
                        ? Stream.of(new Block(file, name, inner.getValue()))
                        : blocks(file, extended(name, inner.getKey()), inner.getValue(), depth + 1));
    }

    private static List<String> extended(List<String> name, String key) {
        return Stream.concat(name.stream(), Arrays.stream(key.split("/", -1)).filter(part -> !part.isEmpty()))
                .toList();
    }

    private static boolean isWildcard(String part) {
        return part.equals("*") || part.equals("**");
    }

    /** Returns whether there is a block for this very node. */
    boolean has(String node) {
        return blocks.stream().anyMatch(block -> block.isOf(node));
    }

    /** Returns a node's parameters, in whichever namespace it is. */
    RosParameters node(String node) {
        requireOneRobot(node);
        Map<String, ParameterValue> values = new LinkedHashMap<>();
        Map<Precedence, Map<String, List<DocumentNode>>> layers = new LinkedHashMap<>();
        for (Block block : blocks) {
            if (block.reaches(node)) {
                Precedence layer = new Precedence(block.file(), block.hasWildcard());
                flatten("", block.parameters(), layers.computeIfAbsent(layer, key -> new LinkedHashMap<>()));
            }
        }
        for (Map<String, List<DocumentNode>> layer : layers.values()) {
            layer.forEach((key, given) -> values.put(
                    key, new ParameterValue(given.get(given.size() - 1), given.subList(0, given.size() - 1))));
        }
        return new RosParameters(this, node, values, "");
    }

    private void requireOneRobot(String node) {
        List<Block> own = blocks.stream()
                .filter(block -> block.isOf(node) && !block.hasWildcard())
                .toList();
        for (Block block : own) {
            if (!block.namespace(node).equals(own.get(0).namespace(node))) {
                throw block.parameters()
                        .fault("this is a second " + node + ", in another namespace; give one robot's parameters");
            }
        }
    }

    /** ROS joins the keys of nested groups by dots, and a key may hold such dots itself. */
    private static void flatten(String prefix, DocumentNode group, Map<String, List<DocumentNode>> values) {
        for (Map.Entry<String, DocumentNode> field : group.anyFields().all()) {
            String key = prefix + field.getKey();
            if (key.length() > LONGEST_NAME) {
                continue;
            }
            values.computeIfAbsent(key, absent -> new ArrayList<>()).add(field.getValue());
            if (values.size() > MOST_PARAMETERS) {
                throw group.fault("the node has more parameters than the limit of " + MOST_PARAMETERS);
            }
            if (field.getValue().isMapping()) {
                flatten(key + ".", field.getValue(), values);
            }
        }
    }

    /** Warns of the parameters as a whole. */
    void warn(String warning) {
        warn(names, warning);
    }

    /** Warns of a place, once. */
    void warn(Object where, String warning) {
        if (warned.add(where + warning)) {
            reading.warn(where, warning);
        }
    }

    /** Returns the fault of parameters that lack something, which another file may hold. */
    FormatException incomplete(String fault) {
        return last.fault(fault + "; if that is in another file, give it too, as by repeating --robot");
    }
}
