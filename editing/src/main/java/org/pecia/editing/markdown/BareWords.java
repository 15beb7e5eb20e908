package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.DelimitedLinkNode;
import com.vladsch.flexmark.ast.MailLink;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.emoji.Emoji;
import com.vladsch.flexmark.ext.emoji.internal.EmojiShortcuts;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds in plain text what needs no brackets: GFM's web and mail addresses, and the names of emoji. */
final class BareWords {
    private static final Pattern WEB = Pattern.compile("(?:www\\.|(?i:https?|ftp)://)([\\p{L}\\p{N}_.-]{1,253}+)");
    private static final Pattern UNDERSCORE_AT_END = Pattern.compile("_[^.]*+(?:\\.[^.]*+)?$");
    private static final Pattern MAIL = Pattern.compile("[\\w.+-]{1,64}+@[\\w-]{1,63}+(?:\\.[\\w-]{1,63}+){1,9}+");
    private static final Pattern EMOJI = Pattern.compile(":([\\w+-]{1,60}+):(?!\\d)");
    private static final String TRAILING = "?!.,:*_~'\"";

    private final BasedSequence text;
    private final boolean mayHaveMail;

    /** {@code end} is the offset after it. */
    record Found(Node node, int end) {}

    BareWords(BasedSequence text) {
        this.text = text;
        this.mayHaveMail = text.indexOf('@') >= 0;
    }

    /** @param linkable whether a link may start here, which it may not in another's text */
    @Nullable
    Found at(int start, char first, char before, boolean linkable) {
        if (first == ':') {
            return Character.isDigit(before) ? null : emoji(start);
        }
        if (!linkable || !isAlphanumeric(first) || isAlphanumeric(before) || before == '<') {
            return null;
        }
        Found mail = mayHaveMail && startsName(start, before) ? mail(start, before) : null;
        return mail == null && "whfHF".indexOf(first) >= 0 && (first != 'w' || "./@-".indexOf(before) < 0)
                ? web(start)
                : mail;
    }

    private static boolean isAlphanumeric(char letter) {
        return letter < 128 && Character.isLetterOrDigit(letter);
    }

    /** An underscore before a name is emphasis, unless it is inside a word. */
    private boolean startsName(int start, char before) {
        return before == '_' ? !isAlphanumeric(text.safeCharAt(start - 2)) : ".+-@/\\".indexOf(before) < 0;
    }

    private @Nullable Found emoji(int start) {
        Matcher name = EMOJI.matcher(text).region(start, text.length());
        if (!name.lookingAt() || EmojiShortcuts.getEmojiFromShortcut(name.group(1)) == null) {
            return null;
        }
        int end = name.end();
        BasedSequence word = text.subSequence(start + 1, end - 1);
        Emoji emoji = new Emoji(text.subSequence(start, start + 1), word, text.subSequence(end - 1, end));
        emoji.appendChild(new Text(word));
        return new Found(emoji, end);
    }

    private @Nullable Found mail(int start, char before) {
        Matcher address = MAIL.matcher(text).region(start, text.length());
        if (!address.lookingAt()) {
            return null;
        }
        int end = address.end();
        while (before == '_' && text.charAt(end - 1) == '_') {
            end--;
        }
        return isAlphanumeric(text.charAt(end - 1)) ? link(new MailLink(), start, end) : null;
    }

    private @Nullable Found web(int start) {
        Matcher host = WEB.matcher(text).region(start, text.length());
        if (!host.lookingAt() || !Character.isLetterOrDigit(text.charAt(host.start(1)))) {
            return null;
        }
        int hostEnd = host.end();
        while (TRAILING.indexOf(text.charAt(hostEnd - 1)) >= 0) {
            hostEnd--;
        }
        if (UNDERSCORE_AT_END.matcher(text).region(host.start(1), hostEnd).find()) {
            return null;
        }
        int end = hostEnd;
        int unopened = 0;
        for (; end < text.length() && !endsAddress(end); end++) {
            unopened += text.charAt(end) == ')' ? 1 : text.charAt(end) == '(' ? -1 : 0;
        }
        while (end > hostEnd) {
            char last = text.charAt(end - 1);
            if (last == ';') {
                end = beforeEntity(end - 1);
            } else if (last == ')' && unopened > 0) {
                unopened--;
                end--;
            } else if (TRAILING.indexOf(last) >= 0) {
                end--;
            } else {
                break;
            }
        }
        return link(new AutoLink(), start, end);
    }

    private boolean endsAddress(int at) {
        char letter = text.charAt(at);
        return letter <= ' '
                || Character.isSpaceChar(letter)
                || letter == '<'
                || letter == '`'
                || (letter == '[' && text.safeCharAt(at + 1) == '^');
    }

    /** Where the entity starts that this semicolon ends, or the semicolon if it ends none. */
    private int beforeEntity(int semicolon) {
        int name = semicolon;
        while (isAlphanumeric(text.charAt(name - 1))) {
            name--;
        }
        return name < semicolon && text.charAt(name - 1) == '&' ? name - 1 : semicolon;
    }

    private Found link(DelimitedLinkNode link, int start, int end) {
        BasedSequence address = text.subSequence(start, end);
        link.setChars(address);
        link.setText(address);
        link.setUrlChars(address);
        link.appendChild(new Text(address));
        return new Found(link, end);
    }
}
