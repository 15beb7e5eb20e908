package org.pecia.editing.markdown;

import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula inside a line, between single or double dollar signs. Prices and a shell's variables stay text. */
final class MathSpan extends Span {
    /** Each ends at the next dollar sign, so that no text is read twice. */
    private static final Pattern QUOTED = Pattern.compile("\\$`([^`]++)`\\$");

    private static final Pattern SINGLE = Pattern.compile("\\$(?![\\s),.;:])((?:[^$`\\\\]|\\\\[^`])++)(?<!\\s)\\$");
    private static final Pattern DOUBLE = Pattern.compile("\\$\\$((?:[^$`\\\\]|\\\\[^`])++)\\$\\$(?!\\$)");
    private static final Pattern PRICE = Pattern.compile("\\d[\\d.,]*+[*_)]*+\\s++[a-z]{2,}+[\\s,.][^\\\\=^]*+");

    /** A variable's name, and then a sentence or a quotation mark. */
    private static final Pattern VARIABLE =
            Pattern.compile("(?=[^\\\\=^]*+$)[A-Za-z]{3}.*?(?:\"|\\s[a-z]{2,}+[\\s,]).*", Pattern.DOTALL);

    private static final Pattern WORDS = Pattern.compile("[ ,.;)][\\p{L}\\s,.;:()]*+");

    private final BasedSequence tex;

    private MathSpan(BasedSequence source, BasedSequence tex) {
        super(source, tex);
        this.tex = tex;
    }

    static Optional<MathSpan> at(BasedSequence input, int index) {
        char before = input.safeCharAt(index - 1);
        char next = input.safeCharAt(index + 1);
        Matcher found = (next == '`' ? QUOTED : next == '$' ? DOUBLE : SINGLE)
                .matcher(input)
                .region(index, input.length());
        if (before == '$' || (isAsciiWord(before) && next != '$') || !found.lookingAt()) {
            return Optional.empty();
        }
        String tex = found.group(1);
        boolean isText = tex.isBlank()
                || (next == '$'
                        ? WORDS.matcher(tex).matches() && tex.strip().length() > 1
                        : next != '`' && isText(tex, input.safeCharAt(found.end())));
        return isText
                ? Optional.empty()
                : Optional.of(new MathSpan(
                        input.subSequence(index, found.end()), input.subSequence(found.start(1), found.end(1))));
    }

    /** {@code after} follows the second sign. A few letters may, as in "$n$th". */
    private static boolean isText(String tex, char after) {
        boolean opensAnother = (after >= 'a' && after <= 'z')
                ? "/-:.,;=&_([".indexOf(tex.charAt(tex.length() - 1)) >= 0
                : isAsciiWord(after) || after == '{' || after == '$';
        return opensAnother
                || tex.contains("](")
                || PRICE.matcher(tex).matches()
                || VARIABLE.matcher(tex).matches();
    }

    BasedSequence content() {
        return tex;
    }

    String tex() {
        return unescaped(tex).strip();
    }
}
