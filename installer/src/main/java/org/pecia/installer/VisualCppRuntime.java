package org.pecia.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * The libraries of Microsoft's that PostgreSQL takes from the Java runtime's bin folder. Some JDKs have none, and many
 * have ones that are older than PostgreSQL's compiler, with which C++ code such as ICU's crashes in its first mutex.
 */
final class VisualCppRuntime {
    /** The start of a DLL's VS_FIXEDFILEINFO, which its version follows. */
    private static final String VERSION_MARK = "\u00BD\u0004\u00EF\u00FE\0\0\1\0";

    private VisualCppRuntime() {}

    /** Leaves the libraries in {@code bin} if they will do, and else replaces them all with those in {@code system}. */
    static void supply(Path bin, Path system) throws IOException {
        Blocks.Block rules = NativeCheck.rules(Target.WINDOWS_X64);
        List<String> libraries = rules.words("java");
        int toolset = Integer.parseInt(rules.get("toolset"));
        if (areRecent(bin, libraries, toolset)) {
            return;
        }
        if (!areRecent(system, libraries, toolset)) {
            throw new Unfit("PostgreSQL needs " + String.join(", ", libraries) + " of version 14." + toolset
                    + " or newer, and neither the JDK nor " + system
                    + " has them. Install the newest Visual C++ Redistributable.");
        }
        for (String library : libraries) {
            Files.copy(system.resolve(library), bin.resolve(library), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static boolean areRecent(Path folder, List<String> libraries, int toolset) throws IOException {
        for (String library : libraries) {
            if (minorVersion(folder.resolve(library)) < toolset) {
                return false;
            }
        }
        return true;
    }

    /** The N of version 14.N, or -1. */
    static int minorVersion(Path library) throws IOException {
        byte[] bytes = Files.exists(library) ? Files.readAllBytes(library) : new byte[0];
        int mark = new String(bytes, ISO_8859_1).indexOf(VERSION_MARK);
        return mark < 0
                ? -1
                : ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort(mark + VERSION_MARK.length());
    }
}
