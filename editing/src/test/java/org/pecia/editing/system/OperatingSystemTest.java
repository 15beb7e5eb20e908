package org.pecia.editing.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pecia.editing.system.OperatingSystem.LINUX;
import static org.pecia.editing.system.OperatingSystem.MACOS;
import static org.pecia.editing.system.OperatingSystem.WINDOWS;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.system.OperatingSystem.Trait;

class OperatingSystemTest {
    private static final Map<String, String> VARIABLES =
            Map.of("HOME", "/user", "LOCALAPPDATA", "/local", "APPDATA", "/roaming", "XDG_DATA_HOME", "/data");

    @ParameterizedTest
    @CsvSource({"Windows 11,WINDOWS", "Windows Server 2025,WINDOWS", "Mac OS X,MACOS", "Linux,LINUX", "FreeBSD,LINUX"})
    void aSystemIsKnownByJavasNameForIt(String name, OperatingSystem system) {
        assertThat(OperatingSystem.named(name)).isEqualTo(system);
    }

    @ParameterizedTest
    @CsvSource({
        "WINDOWS,/local/Pecia,/user/AppData/Local/Pecia",
        "MACOS,/user/Library/Application Support/Pecia,/user/Library/Application Support/Pecia",
        "LINUX,/data/pecia,/user/.local/share/pecia"
    })
    void theHomeIsWhereTheSystemKeepsAUsersData(OperatingSystem system, Path named, Path usual) {
        assertThat(system.home(VARIABLES)).isEqualTo(named);
        assertThat(system.home(Map.of("HOME", "/user", "XDG_DATA_HOME", ""))).isEqualTo(usual);
    }

    @Test
    void theRootCertificateIsWhereTheDriverLooks() {
        Path unix = Path.of(System.getProperty("user.home"), ".postgresql", "root.crt");

        assertThat(WINDOWS.rootCertificate(VARIABLES)).isEqualTo(Path.of("/roaming/postgresql/root.crt"));
        assertThat(MACOS.rootCertificate(VARIABLES)).isEqualTo(unix);
        assertThat(LINUX.rootCertificate(VARIABLES)).isEqualTo(unix);
    }

    @ParameterizedTest
    @CsvSource({
        "WINDOWS,amd64,postgres-windows-x86_64.txz",
        "MACOS,x86_64,postgres-darwin-x86_64.txz",
        "MACOS,aarch64,postgres-darwin-arm_64.txz",
        "LINUX,amd64,postgres-linux-x86_64.txz",
        "LINUX,aarch64,postgres-linux-arm_64.txz"
    })
    void eachProcessorHasItsOwnPostgres(OperatingSystem system, String processor, String archive) {
        assertThat(system.postgresArchive(processor)).isEqualTo(archive);
    }

    @Test
    void aSaveReachesTheDriveAndNotOnlyItsCache() {
        assertThat(WINDOWS.walSyncMethod(18, "NTFS")).contains("fdatasync");
        assertThat(WINDOWS.walSyncMethod(18, "exFAT")).contains("fsync");
        assertThat(WINDOWS.walSyncMethod(15, "NTFS")).contains("fsync");
        assertThat(MACOS.walSyncMethod(18, "apfs")).contains("fsync_writethrough");
        assertThat(LINUX.walSyncMethod(18, "ext4")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "WINDOWS,C:/Program Files/PostgreSQL/18/bin,postgres.exe",
        "MACOS,/Library/PostgreSQL/18/bin,postgres",
        "LINUX,/usr/lib/postgresql/18/bin,postgres",
        "LINUX,/usr/pgsql-18/bin,postgres"
    })
    void anInstalledPostgresIsLookedForWhereItsPackagePutsIt(OperatingSystem system, String folder, String program) {
        assertThat(system.postgresFolders(18)).contains(folder);
        assertThat(system.program("postgres")).isEqualTo(program);
    }

    @Test
    void noShellOpensAnAddress() {
        assertThat(WINDOWS.browser()).containsExactly("rundll32", "url.dll,FileProtocolHandler");
        assertThat(MACOS.browser()).containsExactly("open");
        assertThat(LINUX.browser()).containsExactly("xdg-open");
    }

    @ParameterizedTest
    @CsvSource({
        "WINDOWS,OPEN_FILES_BLOCK_MOVES CODE_PAGES LIBRARIES_ON_PATH",
        "MACOS,MAC_KEYS SYSTEM_MENU_BAR APP_NAP",
        "LINUX,X11 KEYCHAIN_ON_DBUS USER_NAMESPACES LDD"
    })
    void eachSystemHasOnlyItsOwnTraits(OperatingSystem system, String traits) {
        assertThat(Arrays.stream(Trait.values()).filter(system::has).map(Trait::name))
                .containsExactlyInAnyOrder(traits.split(" ", -1));
    }
}
