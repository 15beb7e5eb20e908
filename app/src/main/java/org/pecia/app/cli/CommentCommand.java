package org.pecia.app.cli;

import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Lines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "comment",
        description = "Start a thread on a section, or on some words in it. @login tells a colleague.")
final class CommentCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Parameters(index = "2", paramLabel = "TEXT")
    String text = "";

    @Option(names = "--on", paramLabel = "QUOTE", description = "Words that stand once in the section's Markdown.")
    @Nullable
    String quote;

    private record Result(UUID id, UUID section, String quote) {}

    @Override
    int run(Invocation call) {
        Outline.Entry entry = arguments.find(call).entry();
        SectionText section = call.store().read(List.of(entry.id())).first();
        Anchor anchor = quote == null ? null : find(quote, section.text(), entry);
        String words = anchor == null ? "" : anchor.quote();
        UUID thread = call.workspace().reviews().startThread(section, anchor, words, Lines.toLf(text));
        return call.result(new Result(thread, section.id(), words), "Commented on " + Phrases.section(entry) + ".");
    }

    /** A space in the quote stands for any white space, as the writer may have wrapped the line there. */
    private static Anchor find(String quote, String text, Outline.Entry entry) {
        if (quote.isBlank()) {
            throw PeciaException.badInput("--on needs some words. Leave it out to comment on the whole section.");
        }
        Matcher words = Pattern.compile(Stream.of(quote.strip().split("\\s+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("\\s++")))
                .matcher(text);
        if (!words.find()) {
            throw PeciaException.badInput("\"" + quote + "\" is not in " + Phrases.section(entry)
                    + ". Quote the Markdown that `pecia show` prints, marks included.");
        }
        Anchor anchor = new Anchor(text, words.start(), words.end());
        int times = 1;
        while (words.find(words.start() + 1)) {
            times++;
        }
        if (times > 1) {
            throw PeciaException.badInput("\"" + quote + "\" stands " + times + " times in " + Phrases.section(entry)
                    + ". Quote more words, so that it stands once.");
        }
        return anchor;
    }
}
