package dev.wend.bench.internal.worker;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;

/** A worker's temporary folder. Whichever of the two processes outlives the other removes it. */
record ScratchFolder(Path folder) {
    Path measurement() {
        return folder.resolve("answer.json");
    }

    Path problems() {
        return folder.resolve("problems");
    }

    /** Removes as much as it can. */
    void remove() {
        remove(folder.toFile());
    }

    private static void remove(File file) {
        if (!file.delete()) {
            for (File inner : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
                remove(inner);
            }
            file.delete();
        }
    }
}
