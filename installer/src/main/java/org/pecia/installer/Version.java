package org.pecia.installer;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version that every system's package can carry. */
record Version(int major, int minor, int patch) {
    /** Windows Installer has a byte for each of the first two numbers, and two for the third. */
    static Version parse(String text) {
        Matcher numbers =
                Pattern.compile("(\\d{1,3})\\.(\\d{1,3})\\.(\\d{1,5})").matcher(text);
        if (numbers.matches()) {
            Version version = new Version(
                    Integer.parseInt(numbers.group(1)),
                    Integer.parseInt(numbers.group(2)),
                    Integer.parseInt(numbers.group(3)));
            if (version.major <= 255 && version.minor <= 255 && version.patch <= 65535) {
                return version;
            }
        }
        throw new Unfit("A package's version is three numbers, up to 255.255.65535, and not " + text + ".");
    }

    /** The number by which macOS orders builds. It must not start with 0, and Finder does not show it. */
    Version macBuild() {
        return new Version(major + 1, minor, patch);
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch;
    }
}
