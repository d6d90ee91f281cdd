package dev.wend.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Guards the promise that what was released stays. A listing has a line for each type and each command. */
class PublicApiTest {
    private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");

    @Test
    void allThatWasReleasedIsStillThere() throws Exception {
        List<String> listing = Surface.of(Product.outerClasses()).entrySet().stream()
                .map(owner -> owner.getKey() + " | " + withoutPackages(String.join("; ", owner.getValue())))
                .map(String::strip)
                .toList();
        Files.write(Files.createDirectories(Path.of("target")).resolve("api.txt"), listing);

        List<String> released = entries(Files.readAllLines(RELEASED));
        assertThat(released).contains("command plan | --seed", "dev.wend.planners.Wend | static plan(Problem):Plan");
        List<String> present = entries(listing);
        assertThat(released.stream().filter(entry -> !present.contains(entry)))
                .as("released, and now gone or changed")
                .isEmpty();
    }

    /** {@code Program} was released with two methods by which the planners hand its stages to the solvers. */
    @Test
    void nothingElseThatIsPublicNamesAnInternalType() throws Exception {
        assertThat(Surface.of(Product.outerClasses()).entrySet().stream()
                        .flatMap(owner -> owner.getValue().stream().map(member -> owner.getKey() + " | " + member))
                        .filter(Product::isInternal))
                .hasSize(2)
                .allMatch(entry -> entry.matches("dev.wend.formulation.Program \\| (withS|s)tructure.*"));
    }

    private static String withoutPackages(String text) {
        return text.replaceAll("\\b(?:[a-z]+\\.)+(?=[A-Z])", "");
    }

    private static List<String> entries(List<String> listing) {
        return listing.stream()
                .map(line -> line.split(" \\| ?", -1))
                .flatMap(parts -> Stream.concat(
                        Stream.of(parts[0]),
                        Stream.of(parts[1].split("; ", -1))
                                .filter(member -> !member.isEmpty())
                                .map(member -> parts[0] + " | " + member)))
                .toList();
    }
}
