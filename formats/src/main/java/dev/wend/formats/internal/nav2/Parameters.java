package dev.wend.formats.internal.nav2;

import dev.wend.formats.internal.Words;
import dev.wend.formats.internal.document.Fields;
import dev.wend.formats.internal.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of a ROS 2 node, or a group of them. A group may be nested, or written with dots in its keys. */
final class Parameters {
    private static final String BLOCK = "ros__parameters";
    private static final int DEEPEST_NAMESPACE = 8;

    /** Real parameters that lie one letter from another, which is that of another axis. */
    private static final Pattern OF_AN_AXIS =
            Pattern.compile("[a-z]+_(?:vel|lim|speed)_(?:x|y|xy)|[avw][xyz]_m(?:ax|in)");

    private final String name;
    private final List<Node> blocks;
    private final String prefix;

    private Parameters(String name, List<Node> blocks, String prefix) {
        this.name = name;
        this.blocks = blocks;
        this.prefix = prefix;
    }

    static boolean areIn(Node root) {
        return blocks(root, "", 0).findAny().isPresent();
    }

    /** Returns a node's parameters, in whichever namespace it is. Those under a wildcard fill in what it leaves out. */
    static Parameters of(Node root, String node) {
        List<Node> own = named(root, node::equals);
        if (own.size() > 1) {
            throw own.get(1).fault("this is a second " + node + "; keep one robot's parameters in the file");
        }
        return new Parameters(
                node,
                Stream.concat(own.stream(), named(root, last -> last.matches("\\*\\*?")).stream())
                        .toList(),
                "");
    }

    /** Returns whether the file has a block for this very node. */
    static boolean has(Node root, String node) {
        return !named(root, node::equals).isEmpty();
    }

    private static List<Node> named(Node root, Predicate<String> wanted) {
        return blocks(root, "", 0)
                .filter(block -> wanted.test(block.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Stream<Map.Entry<String, Node>> blocks(Node node, String key, int depth) {
        return depth > DEEPEST_NAMESPACE
                ? Stream.empty()
                : node.anyFields().mappings().stream()
                        .flatMap(inner -> inner.getKey().equals(BLOCK)
                                ? Stream.of(Map.entry(key.substring(key.lastIndexOf('/') + 1), inner.getValue()))
                                : blocks(inner.getValue(), inner.getKey(), depth + 1));
    }

    Parameters group(String group) {
        return new Parameters(name + "." + group, blocks, prefix + Words.fold(group) + ".");
    }

    /** Returns the group of the first plugin in a list of them. */
    Parameters firstPlugin(String list, String otherwise) {
        return group(find(list)
                .flatMap(names -> names.items().stream().findFirst())
                .map(Node::text)
                .orElse(otherwise));
    }

    /** Returns the class of the plugin that this group configures, in lower case. */
    Optional<String> plugin() {
        return find("plugin").map(node -> Words.fold(node.text()));
    }

    /** Returns a parameter. If it is missing, a key that is one slip away from it is a fault. */
    Optional<Node> find(String key) {
        Optional<Node> found = search(key, (fields, last) -> fields.find(last));
        return found.isPresent() ? found : search(key, Parameters::refuseSlip);
    }

    private Optional<Node> search(String key, BiFunction<Fields, String, Optional<Node>> look) {
        return blocks.stream()
                .flatMap(block -> search(block, prefix + key, look, 0).stream())
                .findFirst();
    }

    private static Optional<Node> search(
            Node node, String key, BiFunction<Fields, String, Optional<Node>> look, int depth) {
        Fields fields = node.anyFields();
        return look.apply(fields, key)
                .or(() -> fields.mappings().stream()
                        .filter(inner -> depth < DEEPEST_NAMESPACE && key.startsWith(inner.getKey() + "."))
                        .flatMap(inner ->
                                search(
                                        inner.getValue(),
                                        key.substring(inner.getKey().length() + 1),
                                        look,
                                        depth + 1)
                                        .stream())
                        .findFirst());
    }

    private static Optional<Node> refuseSlip(Fields fields, String key) {
        String group = key.substring(0, key.lastIndexOf('.') + 1);
        String wanted = key.substring(group.length());
        for (String other : fields.keys()) {
            String last = other.startsWith(group) ? other.substring(group.length()) : "";
            if (Words.edits(last, wanted) == 1 && !OF_AN_AXIS.matcher(last).matches() && !wanted.equals("plugin")) {
                throw fields.get(other)
                        .fault("unknown key " + Words.quote(last) + "; the nearest valid key is '" + wanted + "'");
            }
        }
        return Optional.empty();
    }

    Optional<Setting> number(String key) {
        return find(key).map(node -> new Setting(node.number(), name + "." + key));
    }

    Setting number(String key, double otherwise) {
        return number(key).orElseGet(() -> byDefault(key, otherwise));
    }

    /** Returns the forward or the turning part of a parameter that lists all axes: three of them, or six. */
    Setting axis(String key, boolean turning, double otherwise) {
        return find(key)
                .map(node -> {
                    List<Node> axes = node.items(3, 6, "[x, y, theta]");
                    return new Setting(axes.get(turning ? axes.size() - 1 : 0).number(), name + "." + key);
                })
                .orElseGet(() -> byDefault(key, otherwise));
    }

    /** Returns a value that follows from a parameter which is no number. */
    Setting implied(String key, double value) {
        return find(key).isPresent() ? new Setting(value, name + "." + key) : byDefault(key, value);
    }

    boolean flag(String key) {
        return find(key).map(Node::flag).orElse(false);
    }

    private Setting byDefault(String key, double value) {
        return new Setting(value, "Nav2's default for " + name + "." + key);
    }

    @Override
    public String toString() {
        return name;
    }
}
