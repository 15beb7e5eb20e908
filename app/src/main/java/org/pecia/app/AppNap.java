package org.pecia.app;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks macOS not to delay this process's timers while its windows are out of sight, as a late heartbeat loses the leases. */
final class AppNap {
    /** NSActivityUserInitiatedAllowingIdleSystemSleep: the Mac may still go to sleep. */
    private static final long ACTIVITY = 0x00EFFFFFL;

    /** The Objective-C runtime. */
    interface Cocoa {
        @Nullable
        Pointer call(String function, Object... arguments);
    }

    private AppNap() {}

    /** Until the process ends. */
    static void prevent() {
        try {
            NativeLibrary runtime = NativeLibrary.getInstance("objc");
            prevent((function, arguments) -> runtime.getFunction(function).invokePointer(arguments));
        } catch (LinkageError | IllegalStateException e) {
            System.getLogger(AppNap.class.getName()).log(System.Logger.Level.WARNING, "App Nap stays on", e);
        }
    }

    static void prevent(Cocoa cocoa) {
        Pointer process = send(cocoa, present(cocoa.call("objc_getClass", "NSProcessInfo")), "processInfo");
        Pointer reason = send(
                cocoa,
                present(cocoa.call("objc_getClass", "NSString")),
                "stringWithUTF8String:",
                "Keeps the writer's leases alive");
        // The activity ends with its token.
        send(cocoa, send(cocoa, process, "beginActivityWithOptions:reason:", ACTIVITY, reason), "retain");
    }

    private static Pointer send(Cocoa cocoa, Pointer receiver, String selector, Object... arguments) {
        List<Object> all = new ArrayList<>(List.of(receiver, present(cocoa.call("sel_registerName", selector))));
        all.addAll(List.of(arguments));
        return present(cocoa.call("objc_msgSend", all.toArray()));
    }

    private static Pointer present(@Nullable Pointer object) {
        if (object == null) {
            throw new IllegalStateException("Cocoa answered nil");
        }
        return object;
    }
}
