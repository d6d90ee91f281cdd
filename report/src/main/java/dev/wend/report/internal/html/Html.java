package dev.wend.report.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts a page's data, style and script into one file. Text from users' files enters it only inside JSON strings that
 * hold no angle bracket, and the page's policy lets nothing run or load but its own script, style and inline images.
 */
final class Html {
    /** Classic scripts that share one scope, each after those whose constants it reads while loading. */
    private static final List<String> SCRIPTS = List.of(
            "dom.js",
            "numbers.js",
            "motion.js",
            "camera.js",
            "gestures.js",
            "slices.js",
            "marks.js",
            "robot.js",
            "traffic.js",
            "rulers.js",
            "view.js",
            "chart.js",
            "plot.js",
            "player.js",
            "legend.js",
            "main.js");

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Html() {}

    static String of(Page page) {
        String style = resource("report.css");
        String script = SCRIPTS.stream().map(Html::resource).collect(Collectors.joining("\n", "\"use strict\";\n", ""));
        Map<String, String> parts = Map.of(
                "style", style,
                "styleHash", hash(style),
                "script", script,
                "scriptHash", hash(script),
                "data", json(page));
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
    }

    private static String json(Page page) {
        try {
            return JsonMapper.builder()
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .addModule(new SimpleModule().addSerializer(Double.class, new RoundingSerializer()))
                    .build()
                    .writeValueAsString(page)
                    .replace("<", "\\u003c")
                    .replace(">", "\\u003e");
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Writes five decimals, or seven digits of a small number. */
    private static final class RoundingSerializer extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            double rounded = Math.rint(value * 1e5) / 1e5;
            if (Math.abs(value) < 0.01 && Math.abs(value) > 1e-9) {
                out.writeNumber(value.floatValue());
            } else if (rounded == (int) rounded) {
                out.writeNumber((int) rounded);
            } else {
                out.writeNumber(rounded);
            }
        }
    }

    /** Browsers hash a script after turning its line ends into line feeds. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "sha256-" + Base64.getEncoder().encodeToString(digest);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
