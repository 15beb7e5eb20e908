package org.pecia.installer;

import static org.pecia.editing.system.OperatingSystem.LINUX;
import static org.pecia.editing.system.OperatingSystem.MACOS;
import static org.pecia.editing.system.OperatingSystem.WINDOWS;

import java.util.Locale;
import org.pecia.editing.system.OperatingSystem;

/** A system and a processor for which there is a package, and what each supplier of native files calls them. */
enum Target {
    LINUX_X64(LINUX, "x86_64", "linux", "linux-amd64", "linux-x86-64", "elf64-x86-64"),
    LINUX_ARM(LINUX, "aarch64", "linux-aarch64", "linux-arm64v8", "linux-aarch64", "elf64-littleaarch64"),
    WINDOWS_X64(WINDOWS, "x86_64", "win", "windows-amd64", "win32-x86-64", "COFF-x86-64"),
    MAC_INTEL(MACOS, "x86_64", "mac", "darwin-amd64", "darwin-x86-64", "Mach-O 64-bit x86-64"),
    MAC_ARM(MACOS, "aarch64", "mac-aarch64", "darwin-arm64v8", "darwin-aarch64", "Mach-O arm64");

    final OperatingSystem system;
    final String processor;
    final String javaFxClassifier;
    final String postgresPlatform;
    final String jnaFolder;

    /** As llvm-readobj names it. */
    final String format;

    Target(
            OperatingSystem system,
            String processor,
            String javaFxClassifier,
            String postgresPlatform,
            String jnaFolder,
            String format) {
        this.system = system;
        this.processor = processor;
        this.javaFxClassifier = javaFxClassifier;
        this.postgresPlatform = postgresPlatform;
        this.jnaFolder = jnaFolder;
        this.format = format;
    }

    /** Takes Java's name for the processor. */
    static Target of(OperatingSystem system, String processor) {
        for (Target target : values()) {
            if (target.system == system && target.processor.equals(processor.replace("amd64", "x86_64"))) {
                return target;
            }
        }
        throw new Unfit("There is no package for " + system + " on " + processor + ".");
    }

    /** Its name in those of files. */
    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
