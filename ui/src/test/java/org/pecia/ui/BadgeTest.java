package org.pecia.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadgeTest {
    @ParameterizedTest
    @CsvSource({"writer, WR", "second.reviewer, SR", "x, X", "編集者, 編集", "𝒜𝒷𝒸, 𝒜𝒷"})
    void initialsAreTheFirstLettersOfTwoWordsOrTwoLettersOfOne(String name, String initials) {
        assertThat(new Badge("login", name, false, false, "").initials()).isEqualTo(initials);
    }
}
