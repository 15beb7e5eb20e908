package org.pecia.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.pecia.installer.Target.LINUX_X64;
import static org.pecia.installer.Target.MAC_ARM;
import static org.pecia.installer.Target.MAC_INTEL;
import static org.pecia.installer.Target.WINDOWS_X64;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs LLVM, and is skipped without it unless {@code -Dpecia.llvm=required}. */
class NativeCheckTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void needsLlvm() throws Exception {
        try {
            Tools.llvm(Path.of("."), List.of("llvm-readobj", "--version"));
        } catch (Unfit missing) {
            assumeTrue("required".equals(System.getProperty("pecia.llvm")), missing.getMessage());
        }
    }

    private List<String> problems(Target target, String rules, Map<String, byte[]> postgres) throws Exception {
        Jars.jar(
                folder.resolve("payload/pg.jar"),
                Map.of(target.system.postgresArchive(target.processor), Jars.archive(postgres)));
        Contents contents = Contents.of(folder.resolve("payload"), folder.resolve("unpacked"));
        return new NativeCheck(target, contents, Blocks.parse("[x]\n" + rules).get("x")).problems();
    }

    /** The library with one of its imports renamed. */
    private static byte[] importing(Target target, String from, String to) throws IOException {
        String bytes = new String(Jars.library(target), ISO_8859_1);
        assertThat(bytes.contains(from)).isTrue();
        return bytes.replace(from, to + "\0".repeat(from.length() - to.length()))
                .getBytes(ISO_8859_1);
    }

    @Test
    void aWindowsImportIsListedOrLiesBesideThePrograms() throws Exception {
        String rules = "system = kernel32.dll psapi.dll";
        byte[] module = importing(WINDOWS_X64, "PSAPI.DLL", "ZLIB1.DLL");
        byte[] zlib = Jars.library(WINDOWS_X64);
        assertThat(problems(WINDOWS_X64, rules, Map.of("lib/a.dll", module, "bin/zlib1.dll", zlib)))
                .isEmpty();
        assertThat(problems(WINDOWS_X64, rules, Map.of("lib/a.dll", module, "share/zlib1.dll", zlib)))
                .containsExactly("lib/a.dll in pg.jar imports ZLIB1.DLL, which is missing");
        assertThat(problems(WINDOWS_X64, rules + "\nunused = postgres/lib/a.*", Map.of("lib/a.dll", module)))
                .isEmpty();
    }

    @Test
    void aMacImportIsListedOrLiesWhereTheLoaderLooks() throws Exception {
        String rules = "system = /usr/lib/libSystem.B.dylib /System/Library/Frameworks/*/*/*/*";
        for (Target mac : List.of(MAC_INTEL, MAC_ARM)) {
            byte[] program = importing(mac, "/usr/lib/libSystem.B.dylib", "@loader_path/../z.dylib");
            assertThat(problems(mac, rules, Map.of("bin/postgres", program, "z.dylib", Jars.library(mac))))
                    .isEmpty();
            assertThat(problems(mac, rules, Map.of("bin/postgres", program, "bin/z.dylib", Jars.library(mac))))
                    .containsExactly("bin/postgres in pg.jar imports @loader_path/../z.dylib, which is missing");
        }
    }

    @Test
    void aFileForAnotherSystemOrProcessorIsFoundWhateverItsName() throws Exception {
        Jars.jar(folder.resolve("payload/other.jar"), Map.of("data.bin", Jars.library(LINUX_X64)));
        assertThat(problems(
                        MAC_ARM,
                        "",
                        Map.of("lib/intel.dylib", Jars.library(MAC_INTEL), "lib/empty.dylib", new byte[0])))
                .containsExactlyInAnyOrder(
                        "data.bin in other.jar should be Mach-O arm64, but is elf64-x86-64",
                        "lib/intel.dylib in pg.jar should be Mach-O arm64, but is Mach-O 64-bit x86-64",
                        "lib/empty.dylib in pg.jar should be Mach-O arm64, but is no program");
    }

    @Test
    void aRequiredFileMustBeThereAndNoOtherPostgres() throws Exception {
        Jars.jar(folder.resolve("payload/a.jar"), Map.of("postgres-linux-x86_64.txz", Jars.archive(Map.of())));
        assertThat(problems(WINDOWS_X64, "required = jars/JNA/glass.dll", Map.of()))
                .satisfiesExactly(
                        first -> assertThat(first).contains("should be postgres-windows-x86_64.txz alone"),
                        second -> assertThat(second).isEqualTo("jars/win32-x86-64/glass.dll is missing"));
    }
}
