package dev.wend.planners.internal.sampling.space;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Samplers that take turns at random, by weight. One that seldom succeeds gets many tries when its turn comes. */
public final class MixtureSampler implements Sampler {
    private static final int TRIES = 200; // bounds a draw where its sampler can find nothing

    private final List<Part> parts;
    private final double total;

    private record Part(Sampler sampler, double weight) {}

    private MixtureSampler(List<Part> parts) {
        this.parts = parts;
        double sum = 0;
        for (Part part : parts) {
            sum += part.weight;
        }
        total = sum;
    }

    /**
     * Reads a sampler's name, or several with optional weights, such as {@code uniform:3,orthogonal}.
     *
     * @param spread the scale of the passages to look for, in metres
     * @throws IllegalArgumentException with the choices, if the text is anything else
     */
    public static MixtureSampler parse(String text, double spread) {
        List<Part> parts = new ArrayList<>();
        for (String part : text.split("[,+]", -1)) {
            String[] words = part.split(":", 2);
            parts.add(new Part(named(words[0].strip(), spread), words.length == 1 ? 1 : weight(words[1], text)));
        }
        return new MixtureSampler(parts);
    }

    @Override
    public double @Nullable [] draw(ConfigurationSpace space, SplittableRandom random) {
        int chosen = 0;
        double lot = total * random.nextDouble();
        while (chosen + 1 < parts.size() && lot >= parts.get(chosen).weight) {
            lot -= parts.get(chosen++).weight;
        }
        double[] q = null;
        for (int i = 0; i < TRIES && q == null; i++) {
            q = parts.get(chosen).sampler.draw(space, random);
        }
        return q;
    }

    private static Sampler named(String name, double spread) {
        return switch (name) {
            case "uniform" -> Sampler.UNIFORM;
            case "gaussian" -> new GaussianSampler(spread);
            case "bridge" -> new BridgeSampler(spread, 0);
            case "orthogonal" -> new BridgeSampler(spread, BridgeSampler.ORTHOGONAL);
            default ->
                throw new IllegalArgumentException("there is no sampler '" + name + "'; choose auto alone, or one or"
                        + " more of uniform, gaussian, bridge and orthogonal, as in uniform:3,orthogonal:1");
        };
    }

    private static double weight(String word, String text) {
        double weight = word.strip().matches("\\d{1,9}(\\.\\d*)?|\\.\\d+") ? Double.parseDouble(word) : 0;
        if (weight <= 0) {
            throw new IllegalArgumentException("the sampler '" + text + "' has the weight '" + word
                    + "'; give a number above 0, as in uniform:3,orthogonal:1");
        }
        return weight;
    }
}
