package org.pecia.editing;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The kinds of text that can make a parser take quadratic time. Each is one section, and grows by repeating a part. */
public enum LongText {
    TABLE("| Id | Name | Note |\n|---|---|---|\n", i -> "| " + i + " | *name* | `a` [b](c.md) |\n", ""),
    WIDE_TABLE("", i -> "| a ", "|\n"),
    LOG("", i -> "2024-01-02 10:11:12 [INFO] job_" + i + " sent *.log to http://example.org/a_b <ok>\n", ""),
    UNDERLINED_LOG("", i -> "1 [0m job_" + i + " *a\n", "---\n"),
    LIST("", i -> "- item " + i + "\n", ""),
    TASKS("", i -> "1. [ ] task " + i + "\n\n", ""),
    NESTED_LIST("", i -> "  ".repeat(i % 10) + "- item\n", ""),
    LONG_ITEM("- item\n", i -> "  " + i + " **b** [a](b)\n", ""),
    QUOTE("", i -> "> " + i + " *a* `b` [c](d) &amp;\n", ""),
    QUOTED_PARAGRAPHS("", i -> "> words " + i + "\n>\n", ""),
    PARAGRAPHS("", i -> "Words " + i + ".\n\n", ""),
    CODE("- ```java\n", i -> "  int a = " + i + ";\n", "  ```\n"),
    INDENTED_CODE("", i -> "    code " + i + "\n\n", ""),
    HTML("<table>\n", i -> "<tr><td>" + i + "</td></tr>\n", "</table>\n"),
    LINKS("", i -> "[link " + i + "](page" + i + ".md \"title\") ", "\n"),
    BARE_LINKS("", i -> "www.example.org/" + i + " a" + i + "@example.org :smile: ", "\n"),
    DEFINITIONS("", i -> "[v" + i + "]: https://example.org/" + i + "\n", ""),
    USED_DEFINITIONS("", i -> "See [v" + i + "].\n\n[v" + i + "]: https://example.org/" + i + "\n\n", ""),
    FOOTNOTES("", i -> "A claim.[^" + i + "]\n\n[^" + i + "]: A note.\n\n", ""),
    LINE("", i -> "one long line " + i + " ", "\n"),
    HEADING("# ", i -> "`a` \\* ", "\n"),
    IMAGE_DESCRIPTION("![", i -> "`a` \\* b *c* and d ", "](e.png)\n"),
    SPACES("# a", i -> "          ", "b\n\na \n"),
    BREAKS("", i -> "line " + i + "  \n", ""),
    EMPHASIS("", i -> "*a* **b** ~~c~~ ", "\n"),
    NESTED_EMPHASIS("", i -> "*a **a ", "b\n"),
    UNPAIRED_EMPHASIS("a**b ", i -> "c* _d ", "\n"),
    OPEN_BRACKETS("", i -> "![[]() [a](<b [c](d ", "\n"),
    NESTED_BRACKETS("", i -> "[a ", "b\n"),
    OPEN_HTML("a ", i -> "<!-- <? <a b=\"c ", "\n"),
    BACKTICKS("", i -> "a``b\\`` ", "\n"),
    DIALECT_MARKS("", i -> "$5 {{a [[b {% c <Tab $$ [@d\n", ""),
    CALLOUTS("", i -> ":::note\nWords.\n:::\n\n", ""),
    OPEN_CALLOUTS("", i -> ":::note\n", ""),
    TERMS("", i -> "Term " + i + "\n: Meaning.\n\n", "");

    /** All numbers have six digits, so ten times the parts are ten times the text. */
    private static final int FIRST = 100_000;

    @SuppressWarnings("ImmutableEnumChecker") // The functions are pure.
    private final IntFunction<String> part;

    private final String start;
    private final String end;

    LongText(String start, IntFunction<String> part, String end) {
        this.start = start;
        this.part = part;
        this.end = end;
    }

    public String of(int parts) {
        String body = IntStream.range(FIRST, FIRST + parts).mapToObj(part).collect(Collectors.joining("", start, end));
        return switch (this) {
            case WIDE_TABLE -> body + "|---".repeat(parts) + "|\n" + body;
            case NESTED_EMPHASIS -> body + "a** a* ".repeat(parts) + "\n";
            case NESTED_BRACKETS -> body + "a][b] ".repeat(parts) + "\n";
            default -> body;
        };
    }
}
