package org.pecia.app;

import com.github.javakeyring.Keyring;
import java.util.Optional;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;
import org.pecia.persistence.Endpoint;

/** Passwords in the system's keychain, where there is one. Every call blocks. */
final class Keychain {
    private static final String SERVICE = "Pecia";

    private interface Use<T> {
        T of(Keyring keyring) throws Exception;
    }

    private Keychain() {}

    static Optional<String> find(Endpoint endpoint) {
        return use(keyring -> keyring.getPassword(SERVICE, account(endpoint)));
    }

    /** Returns whether it is kept. */
    static boolean keep(Endpoint endpoint, String password) {
        return use(keyring -> {
                    keyring.setPassword(SERVICE, account(endpoint), password);
                    return true;
                })
                .isPresent();
    }

    static void forget(Endpoint endpoint) {
        use(keyring -> {
            keyring.deletePassword(SERVICE, account(endpoint));
            return true;
        });
    }

    private static String account(Endpoint endpoint) {
        return endpoint.login() + " at " + endpoint.describe();
    }

    /** The library throws where there is no keychain, and for a password that it does not have. */
    private static <T> Optional<T> use(Use<T> work) {
        if (OperatingSystem.current().has(Trait.KEYCHAIN_ON_DBUS)
                && System.getenv("DBUS_SESSION_BUS_ADDRESS") == null) {
            return Optional.empty();
        }
        try (Keyring keyring = Keyring.create()) {
            return Optional.ofNullable(work.of(keyring));
        } catch (Exception | LinkageError e) {
            System.getLogger(Keychain.class.getName()).log(System.Logger.Level.DEBUG, "The keychain did not answer", e);
            return Optional.empty();
        }
    }
}
