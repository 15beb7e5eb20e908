package org.pecia.editing.store;

import java.util.List;
import java.util.function.Consumer;
import org.pecia.editing.account.Verdict;

/** The workspaces that this user has saved, and the way into one. Every call blocks. */
public interface Connector {
    /** A workspace and a login, never a password. Without an address it is the one on this computer. */
    record Target(String name, String address, String login) {
        public static final Target LOCAL = new Target("", "", "");
    }

    List<Target> saved();

    /** Also takes its password out of the keychain. */
    void forget(Target target);

    /** An empty password is looked for in the keychain. */
    List<Verdict> test(Target target, String password);

    /** Connects, and saves the target as the one to start with. What could not be remembered is told to {@code warn}. */
    Workspace open(Target target, String password, boolean keepPassword, Consumer<String> warn);
}
