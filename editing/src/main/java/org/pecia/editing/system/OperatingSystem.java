package org.pecia.editing.system;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Each system's choices, as data. Only this class asks which system it is running on. Code that depends on the answer
 * takes one of these values, so that every system's behaviour can be tested on any of them.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its lists and sets cannot be changed.
public enum OperatingSystem {
    WINDOWS(
            "windows",
            new Folder("LOCALAPPDATA", "AppData/Local", "Pecia"),
            new Folder("APPDATA", "AppData/Roaming", "postgresql"),
            List.of("rundll32", "url.dll,FileProtocolHandler"),
            ".exe",
            List.of("C:/Program Files/PostgreSQL/%d/bin"),
            Set.of(Trait.OPEN_FILES_BLOCK_MOVES, Trait.CODE_PAGES, Trait.LIBRARIES_ON_PATH)),
    MACOS(
            "darwin",
            new Folder("", "Library/Application Support", "Pecia"),
            new Folder("", "", ".postgresql"),
            List.of("open"),
            "",
            List.of("/Library/PostgreSQL/%d/bin", "/Applications/Postgres.app/Contents/Versions/%d/bin"),
            Set.of(Trait.MAC_KEYS, Trait.SYSTEM_MENU_BAR, Trait.APP_NAP)),
    LINUX(
            "linux",
            new Folder("XDG_DATA_HOME", ".local/share", "pecia"),
            new Folder("", "", ".postgresql"),
            List.of("xdg-open"),
            "",
            List.of(
                    "/usr/lib/postgresql/%d/bin",
                    "/usr/pgsql-%d/bin", "/usr/lib/postgresql%d/bin", "/usr/local/pgsql/bin"),
            Set.of(Trait.X11, Trait.KEYCHAIN_ON_DBUS, Trait.USER_NAMESPACES, Trait.LDD));

    /** What is true of some systems only. */
    public enum Trait {
        /** A file cannot be moved or replaced while another program, such as a virus scanner, has it open. */
        OPEN_FILES_BLOCK_MOVES,
        /** The console, and the paths that PostgreSQL's programs see, are in a code page and not in UTF-8. */
        CODE_PAGES,
        /** A program finds its libraries through {@code PATH}. */
        LIBRARIES_ON_PATH,
        /** ⌘ and Option move and delete in text. */
        MAC_KEYS,
        /** The menus stand at the top of the screen. */
        SYSTEM_MENU_BAR,
        /** The timers of an application that is out of sight are delayed. */
        APP_NAP,
        /** Windows are opened on the X display that {@code DISPLAY} names. */
        X11,
        /** There is a keychain only in a D-Bus session. */
        KEYCHAIN_ON_DBUS,
        /** Root can run a program as nobody, with {@code unshare} or {@code setpriv}. */
        USER_NAMESPACES,
        /** {@code ldd} says which libraries a program loads. */
        LDD
    }

    /** The folder {@code name} in the one that a variable names, or else in {@code usual} below the user's own. */
    private record Folder(String variable, String usual, String name) {
        Path find(Map<String, String> environment, String user) {
            String named = environment.getOrDefault(variable, "");
            return named.isEmpty() ? Path.of(user, usual, name) : Path.of(named, name);
        }
    }

    private final String postgresName;
    private final Folder home;
    private final Folder postgresClient;
    private final List<String> browser;

    private final String programSuffix;
    private final List<String> postgresFolders;
    private final Set<Trait> traits;

    OperatingSystem(
            String postgresName,
            Folder home,
            Folder postgresClient,
            List<String> browser,
            String programSuffix,
            List<String> postgresFolders,
            Set<Trait> traits) {
        this.postgresName = postgresName;
        this.home = home;
        this.postgresClient = postgresClient;
        this.browser = browser;
        this.programSuffix = programSuffix;
        this.postgresFolders = postgresFolders;
        this.traits = traits;
    }

    public static OperatingSystem current() {
        return named(System.getProperty("os.name"));
    }

    /** By Java's name for it. Any other Unix is taken for Linux. */
    public static OperatingSystem named(String name) {
        return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MACOS : LINUX;
    }

    /** Java's name for the processor, such as {@code amd64} or {@code aarch64}. */
    public static String processor() {
        return System.getProperty("os.arch");
    }

    /** For the report of a fault. */
    public static String describe() {
        return System.getProperty("os.name") + " " + System.getProperty("os.version") + ", " + processor();
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Pecia's home, unless {@code PECIA_HOME} names another. */
    public Path home(Map<String, String> environment) {
        return home.find(environment, environment.getOrDefault("HOME", System.getProperty("user.home")));
    }

    /** Where PostgreSQL's driver looks for the authorities that it trusts. */
    public Path rootCertificate(Map<String, String> environment) {
        return postgresClient.find(environment, System.getProperty("user.home")).resolve("root.crt");
    }

    /** The command that shows the address that follows it. */
    public List<String> browser() {
        return browser;
    }

    /** The name of the archive of the bundled PostgreSQL. */
    public String postgresArchive(String processor) {
        return "postgres-" + postgresName + (processor.equals("aarch64") ? "-arm_64" : "-x86_64") + ".txz";
    }

    /** The name of a program's file. */
    public String program(String name) {
        return name + programSuffix;
    }

    /** Where the usual packages put the programs of a version of PostgreSQL, which is seldom on the path. */
    public List<String> postgresFolders(int major) {
        return postgresFolders.stream()
                .map(folder -> folder.replace("%d", String.valueOf(major)))
                .toList();
    }

    /** What makes a version of PostgreSQL flush the drive's own cache on a file system. Empty where its default does. */
    public Optional<String> walSyncMethod(int major, String fileSystem) {
        return switch (this) {
            case WINDOWS -> Optional.of(major >= 16 && fileSystem.equals("NTFS") ? "fdatasync" : "fsync");
            case MACOS -> Optional.of("fsync_writethrough");
            case LINUX -> Optional.empty();
        };
    }
}
