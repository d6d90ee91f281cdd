package dev.wend.cli;

import dev.wend.drivers.RosOptions;
import dev.wend.formats.MapFiles;
import dev.wend.formats.internal.Quantities;
import dev.wend.formats.internal.Wording;
import dev.wend.formats.internal.problem.HitchAngles;
import dev.wend.model.Goal;
import dev.wend.model.Itinerary;
import dev.wend.model.PlanOptions;
import dev.wend.model.Pose;
import dev.wend.planners.internal.tour.SolvedProgram;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Reads the values of options, by the same rules as in files. */
final class Converters {
    private Converters() {}

    static void register(CommandLine line) {
        line.registerConverter(Double.class, plainly(Quantities::number))
                .registerConverter(Duration.class, plainly(Quantities::seconds))
                .registerConverter(StartValues.class, plainly(Converters::start))
                .registerConverter(HitchAngles.class, plainly(Converters::hitch))
                .registerConverter(Goal.class, plainly(Converters::goal))
                .registerConverter(PlanOptions.Formulation.class, choice(PlanOptions.Formulation.class))
                .registerConverter(RosOptions.PoseType.class, choice(RosOptions.PoseType.class))
                .registerConverter(Itinerary.Order.class, choice(Itinerary.Order.class))
                .registerConverter(SolvedProgram.Kind.class, choice(SolvedProgram.Kind.class))
                .registerConverter(MapFiles.Unknown.class, choice(MapFiles.Unknown.class));
    }

    /** What {@code --start} gives. The robot decides what the values after the pose mean. */
    record StartValues(Pose pose, List<Double> controls) {}

    private static StartValues start(String text) {
        String[] parts = parts(text, 3, 6, "X,Y,HEADING, then optionally the speed and the turn rate or steering");
        return new StartValues(
                new Pose(Quantities.number(parts[0]), Quantities.number(parts[1]), Quantities.angle(parts[2])),
                IntStream.range(3, parts.length)
                        .mapToObj(i -> i == 3 ? Quantities.number(parts[i]) : Quantities.angle(parts[i]))
                        .toList());
    }

    private static HitchAngles hitch(String text) {
        String[] parts = parts(text, 2, 2, "START,GOAL, of which the second may be 'any'");
        return new HitchAngles(
                Quantities.angle(parts[0]),
                Wording.fold(Wording.trim(parts[1])).equals("any") ? OptionalDouble.empty() : angle(parts, 1));
    }

    static Goal goal(String text) {
        String[] parts = parts(text, 2, 3, "X,Y,HEADING, or X,Y for any heading");
        return new Goal(Quantities.number(parts[0]), Quantities.number(parts[1]), angle(parts, 2));
    }

    private static OptionalDouble angle(String[] parts, int index) {
        return index < parts.length ? OptionalDouble.of(Quantities.angle(parts[index])) : OptionalDouble.empty();
    }

    private static String[] parts(String text, int least, int most, String form) {
        String[] parts = Quantities.cells(text);
        if (parts.length < least || parts.length > most) {
            throw new IllegalArgumentException("found " + Wording.quote(text) + "; write " + form);
        }
        return parts;
    }

    private static <E extends Enum<E>> CommandLine.ITypeConverter<E> choice(Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Wording::option).toList();
        return text -> {
            int index = names.indexOf(Wording.fold(text).replace('_', '-'));
            if (index < 0) {
                throw new CommandLine.TypeConversionException(
                        "found " + Wording.quote(text) + "; choose one of " + String.join(", ", names));
            }
            return type.getEnumConstants()[index];
        };
    }

    private static <T> CommandLine.ITypeConverter<T> plainly(Function<String, T> reader) {
        return text -> {
            try {
                return reader.apply(text);
            } catch (IllegalArgumentException refusal) {
                throw new CommandLine.TypeConversionException(Wording.message(refusal));
            }
        };
    }

    /** Reads as many numbers as the form has parts. One named HEADING or RADIANS may be given in degrees. */
    static double[] numbers(String option, String text, String form) {
        String[] parts = text.split(",", -1);
        String[] names = form.split(",", -1);
        if (parts.length != names.length) {
            throw new UsageException(option + " is " + Wording.quote(text) + "; write " + form);
        }
        try {
            return IntStream.range(0, parts.length)
                    .mapToDouble(i -> names[i].matches("HEADING|RADIANS")
                            ? Quantities.angle(parts[i])
                            : Quantities.number(parts[i]))
                    .toArray();
        } catch (IllegalArgumentException refusal) {
            throw new UsageException(option + ": " + Wording.message(refusal));
        }
    }
}
