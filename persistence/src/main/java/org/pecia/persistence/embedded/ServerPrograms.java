package org.pecia.persistence.embedded;

import java.nio.file.Path;
import java.util.List;

/**
 * The PostgreSQL with which a workspace is served, and the state of the OpenSSL from which it has its TLS.
 *
 * @param major its major version, which is also that of the workspace's data
 * @param openSsl its version, or empty if that cannot be told
 * @param passedOver a sentence for each PostgreSQL of the system that was found and cannot be used
 */
public record ServerPrograms(
        Path folder, boolean bundled, int major, String openSsl, boolean supported, List<String> passedOver) {
    /** What is in use, in plain words. */
    public String describe() {
        return "TLS comes from " + (openSsl.isEmpty() ? "an unknown OpenSSL" : "OpenSSL " + openSsl) + " in "
                + (bundled ? "the bundled PostgreSQL" : "the PostgreSQL in " + folder)
                + (supported
                        ? "."
                        : openSsl.isEmpty()
                                ? ". It may be out of support."
                                : ". That OpenSSL is out of support, and gets no more security fixes.")
                + (major == Binaries.MAJOR ? "" : " This workspace needs PostgreSQL " + major + " to stay installed.");
    }

    /** What to do if it is not {@link #supported}. */
    public String remedy() {
        return "Install PostgreSQL " + major
                + " from your system's packages or postgresql.org, and `pecia serve` uses it"
                + " for the same data; if it is not found, name its bin folder with --postgres. For another version,"
                + " run `pecia serve` in a new home, and restore a backup there.";
    }
}
