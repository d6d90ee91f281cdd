package dev.wend.report.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What can be said of a page without a browser. */
class HtmlTest {
    private static final Pattern DATA = Pattern.compile("(?s)(?<=id=\"data\">).*?(?=</script>)");

    private static String text(String page) {
        return DATA.matcher(page).results().findFirst().orElseThrow().group();
    }

    private static JsonNode data(String page) throws IOException {
        return new ObjectMapper().readTree(text(page));
    }

    private static List<Double> numbers(JsonNode array) {
        return array.valueStream().map(JsonNode::doubleValue).toList();
    }

    @Test
    void namesChangeNothingButTheData() throws IOException {
        String page = Pages.names();
        assertThat(DATA.matcher(page).replaceFirst(""))
                .isEqualTo(DATA.matcher(Pages.flight()).replaceFirst(""));
        assertThat(text(page)).matches("[ -~&&[^<>]]*");
        assertThat(data(page).get("title").asText()).isEqualTo(Pages.NAME);
        assertThat(data(page).get("reason").asText()).isEqualTo(Pages.NAME);
    }

    @Test
    void aPageNamesNothingOutsideItself() {
        assertThat(Pages.ground())
                .contains("default-src 'none'")
                .doesNotContain("http:", "https:", "unsafe-", " src=", "@import", "url(");
    }

    @Test
    void aJumpOfTheSpeedIsUprightAndUnknownBoundsAreLeftOut() throws IOException {
        JsonNode plots = data(Pages.ground()).get("plots");
        assertThat(numbers(plots.at("/0/series/0/times"))).containsExactly(0.0, 5.0, 5.0, 7.0, 7.0, 10.0);
        assertThat(numbers(plots.at("/0/series/0/values"))).containsExactly(1.0, 1.0, -0.5, -0.5, 0.0, 0.0);
        assertThat(numbers(plots.at("/2/series/0/values"))).containsExactly(9.0, 8.0);
        assertThat(numbers(plots.at("/2/series/1/values"))).containsExactly(2.0, 6.0);
    }

    @Test
    void thrustAndTiltFollowFromTheAcceleration() throws IOException {
        JsonNode plots = data(Pages.flight()).get("plots");
        assertThat(plots.at("/1/series/0/values/0").asDouble()).isCloseTo(2 * Math.hypot(1, 10.06), within(1e-5));
        assertThat(plots.at("/2/series/0/values/0").asDouble()).isCloseTo(Math.atan(1 / 10.06), within(1e-5));
    }

    @Test
    void aLargeMapMakesASmallPage() {
        assertThat(Pages.map().length()).isLessThan(100_000);
    }
}
