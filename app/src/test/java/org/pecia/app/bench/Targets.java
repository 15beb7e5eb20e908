package org.pecia.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a benchmark that missed a target, once it has reported all its ratios. */
public final class Targets implements BeforeEachCallback, AfterEachCallback {
    private int before;

    @Override
    public void beforeEach(ExtensionContext context) {
        before = Ratio.reported().size();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        List<Ratio> all = Ratio.reported();
        assertThat(all.subList(before, all.size()).stream().filter(Ratio::misses))
                .as("missed targets")
                .isEmpty();
    }
}
