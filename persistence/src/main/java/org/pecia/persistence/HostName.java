package org.pecia.persistence;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** This computer's name, as colleagues see it on a badge. */
public final class HostName {
    private HostName() {}

    /** Asks the name service last, as a look-up can take seconds on a bad network. */
    public static String find() {
        try {
            Path linux = Path.of("/proc/sys/kernel/hostname");
            if (Files.isReadable(linux)) {
                return Files.readAllLines(linux).get(0);
            }
            String windows = System.getenv("COMPUTERNAME");
            return windows != null ? windows : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "unknown";
        }
    }
}
