package org.pecia.installer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Assembles and checks the payloads for Windows and both Macs, on Linux. */
public final class Payloads {
    private Payloads() {}

    /** Takes the build folder. */
    public static void main(String[] arguments) throws InterruptedException {
        Path build = Path.of(arguments[0]).toAbsolutePath();
        ExecutorService threads = Executors.newCachedThreadPool();
        boolean fit = true;
        for (Future<String> result : threads.invokeAll(Stream.of(Target.WINDOWS_X64, Target.MAC_INTEL, Target.MAC_ARM)
                .<Callable<String>>map(target -> () -> check(target, build))
                .toList())) {
            try {
                System.out.println(result.get());
            } catch (ExecutionException e) {
                fit = false;
                System.err.println(e.getCause() instanceof Unfit unfit ? unfit.getMessage() : e.getCause());
            }
        }
        System.exit(fit ? 0 : 1);
    }

    private static String check(Target target, Path build) throws IOException, InterruptedException {
        Path checkout = build.resolve("../..").normalize();
        Path payload = build.resolve("payloads").resolve(target.id());
        Payload.assemble(
                target, Payload.jarsFor(target, Payload.ownJars(), build.resolve("resolved")), checkout, payload);
        Path unpacked = build.resolve("unpacked-" + target.id());
        try {
            Contents contents = Contents.of(payload, unpacked);
            Unfit.ifAny(
                    target.id() + " would not run:",
                    new NativeCheck(target, contents, NativeCheck.rules(target)).problems());
            Licences.write(contents, null, checkout.resolve("installer/licences"), payload.resolve("licences"));
            return "%s: %d jars and %d native files for %s, with their imports and licences"
                    .formatted(
                            target.id(),
                            contents.jars().size(),
                            contents.all(Contents.Kind.NATIVE).size(),
                            target.format);
        } finally {
            Tools.delete(unpacked);
        }
    }
}
