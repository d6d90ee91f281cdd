package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.document.DocumentNode;
import dev.wend.formats.internal.nav2.ParameterFiles.ParameterValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The parameters of a ROS 2 node, or a group of them. Those that make the robot are read strictly, by {@link #find}.
 * Those that only lead to a warning are read by {@link #peek} and its kin, which refuse nothing: a launch file may fill
 * in their values.
 */
final class RosParameters {
    /** Real parameters that lie one letter from another, which is that of another axis. */
    private static final Pattern OF_AN_AXIS =
            Pattern.compile("[a-z]+_(?:vel|lim|speed)_(?:x|y|xy)|[avw][xyz]_m(?:ax|in)");

    private static final Set<String> FALSE = Set.of("false", "no", "n", "off", "0");

    private final ParameterFiles files;
    private final String name;
    private final Map<String, ParameterValue> values;
    private final String prefix;

    RosParameters(ParameterFiles files, String name, Map<String, ParameterValue> values, String prefix) {
        this.files = files;
        this.name = name;
        this.values = values;
        this.prefix = prefix;
    }

    RosParameters group(String group) {
        return new RosParameters(files, name + "." + group, values, prefix + Wording.fold(group) + ".");
    }

    /** Returns the group of the first plugin in a list of them, and warns of the others. */
    RosParameters firstPlugin(String list, String otherwise) {
        List<String> names = words(list);
        if (names.size() > 1) {
            warn(
                    list,
                    "only the first, " + Wording.quote(names.get(0)) + ", is read, and not "
                            + Wording.quote(String.join(", ", names.subList(1, names.size())))
                            + "; put first the one to plan for");
        }
        RosParameters first = group(names.isEmpty() ? otherwise : names.get(0));
        if (first.isEmpty() && keys().anyMatch(key -> key.endsWith(".plugin") && !key.contains("checker"))) {
            warn(list, first + " has no parameters, and no other plugin is read; list the one to plan for first");
        }
        return first;
    }

    /** Returns the groups that a list names, without those that are switched off. */
    List<RosParameters> enabledGroups(String list) {
        return words(list).stream()
                .map(this::group)
                .filter(group -> !group.isOff("enabled"))
                .toList();
    }

    /** Returns the class of the plugin that this group configures, in lower case. */
    Optional<String> plugin() {
        return word("plugin");
    }

    /** Returns the keys of this group and of those in it, in lower case. */
    Stream<String> keys() {
        return values.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()));
    }

    boolean isEmpty() {
        return keys().findAny().isEmpty();
    }

    /** Returns a parameter. If it is missing, a key that is one slip away from it is a fault. */
    Optional<DocumentNode> find(String key) {
        Optional<DocumentNode> found = peek(key);
        if (found.isEmpty()) {
            keys().filter(other -> Wording.edits(other, key) == 1
                            && !OF_AN_AXIS.matcher(other).matches())
                    .findFirst()
                    .ifPresent(slip -> {
                        throw peek(slip)
                                .orElseThrow()
                                .fault("unknown key " + Wording.quote(slip) + "; the nearest valid key is '" + key
                                        + "'");
                    });
        }
        return found;
    }

    /** Returns a parameter, and warns if its key is repeated. */
    Optional<DocumentNode> peek(String key) {
        ParameterValue found = values.get(prefix + key);
        if (found == null) {
            return Optional.empty();
        }
        if (!found.overridden().isEmpty()) {
            files.warn(
                    found.value(),
                    "the key is also on line " + found.overridden().get(0).lineNumber()
                            + "; the last value counts, as in ROS, so keep only that");
        }
        return Optional.of(found.value());
    }

    Optional<SourcedValue> number(String key) {
        return find(key).map(node -> new SourcedValue(node.number(), name + "." + key));
    }

    SourcedValue number(String key, double otherwise) {
        return number(key).orElseGet(() -> byDefault(key, otherwise));
    }

    /** Returns a parameter if it is a number. */
    Optional<SourcedValue> peekNumber(String key) {
        return peek(key).flatMap(RosParameters::numberIn).map(value -> new SourcedValue(value, name + "." + key));
    }

    private static Optional<Double> numberIn(DocumentNode node) {
        try {
            return node.isScalar() ? Optional.of(Quantities.number(node.text())) : Optional.empty();
        } catch (IllegalArgumentException noNumber) {
            return Optional.empty();
        }
    }

    /** Returns one part of a parameter that lists all axes: three of them, or six. */
    SourcedValue axis(String key, Axis axis, double otherwise) {
        return find(key)
                .map(node -> {
                    List<DocumentNode> axes = node.items(3, 6, "[x, y, theta]");
                    DocumentNode part = axes.get(axis == Axis.THETA ? axes.size() - 1 : axis == Axis.Y ? 1 : 0);
                    return new SourcedValue(part.number(), name + "." + key);
                })
                .orElseGet(() -> byDefault(key, otherwise));
    }

    /** The axes of a velocity, in the robot's frame. */
    enum Axis {
        X,
        Y,
        THETA
    }

    /** Returns a value that follows from a parameter which is no number. */
    SourcedValue implied(String key, double value) {
        return peek(key).isPresent() ? new SourcedValue(value, name + "." + key) : byDefault(key, value);
    }

    boolean flag(String key, boolean otherwise) {
        return find(key).map(DocumentNode::flag).orElse(otherwise);
    }

    /** Returns whether a parameter is given, and as something other than false, 0 or a list of zeros. */
    boolean isOn(String key) {
        return items(key)
                .anyMatch(item -> numberIn(item)
                        .map(number -> number != 0)
                        .orElseGet(() -> !item.isScalar() || !FALSE.contains(Wording.fold(item.text()))));
    }

    /** Returns whether a parameter is given as false or 0. */
    boolean isOff(String key) {
        return peek(key).isPresent() && !isOn(key);
    }

    /** Returns a parameter in lower case, if it is a single value. */
    Optional<String> word(String key) {
        return peek(key).filter(DocumentNode::isScalar).map(node -> Wording.fold(node.text()));
    }

    /** Returns the names in a parameter that is a list of them, or a single one. */
    List<String> words(String key) {
        return items(key)
                .filter(DocumentNode::isScalar)
                .map(DocumentNode::text)
                .filter(word -> !word.isBlank())
                .toList();
    }

    private Stream<DocumentNode> items(String key) {
        return peek(key).stream().flatMap(node -> node.isList() ? node.items().stream() : Stream.of(node));
    }

    /** Warns at a parameter or, if it is left out, at the files. */
    void warn(String key, String warning) {
        peek(key)
                .ifPresentOrElse(
                        node -> files.warn(node, warning), () -> files.warn(name + "." + key + ": " + warning));
    }

    /** Names, in one warning, those of the parameters that are on. */
    void warnIfOn(String consequence, String... keys) {
        List<String> on = Stream.of(keys).filter(this::isOn).toList();
        if (!on.isEmpty()) {
            warn(on.get(0), String.join(", ", on) + (on.size() == 1 ? " is" : " are") + " not applied; " + consequence);
        }
    }

    private SourcedValue byDefault(String key, double value) {
        return new SourcedValue(value, "Nav2's default for " + name + "." + key);
    }

    @Override
    public String toString() {
        return name;
    }
}
