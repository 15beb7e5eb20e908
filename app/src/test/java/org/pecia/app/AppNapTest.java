package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AppNapTest {
    @Test
    void itBeginsAnActivityThatLetsTheMacSleepAndKeepsItsToken() {
        List<String> objects = new ArrayList<>(List.of("nil"));

        AppNap.prevent((function, arguments) -> {
            String words = Stream.of(arguments)
                    .map(argument -> argument instanceof Pointer object
                            ? objects.get((int) Pointer.nativeValue(object))
                            : argument instanceof Long options ? Long.toHexString(options) : argument.toString())
                    .collect(Collectors.joining(" "));
            objects.add(function.equals("objc_msgSend") ? "[" + words + "]" : words);
            return new Pointer(objects.size() - 1);
        });

        assertThat(objects)
                .last()
                .isEqualTo("[[[NSProcessInfo processInfo] beginActivityWithOptions:reason: efffff"
                        + " [NSString stringWithUTF8String: Keeps the writer's leases alive]] retain]");
    }

    @Test
    void nothingIsSentToAClassThatIsMissing() {
        assertThatThrownBy(() -> AppNap.prevent((function, arguments) -> null)).hasMessageContaining("nil");
    }
}
