package org.pecia.editing.markdown;

import static java.util.Objects.requireNonNull;

import com.vladsch.flexmark.ast.AutoLink;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.HtmlInlineBase;
import com.vladsch.flexmark.ast.Image;
import com.vladsch.flexmark.ast.ImageRef;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.InlineLinkNode;
import com.vladsch.flexmark.ast.MailLink;
import com.vladsch.flexmark.ast.RefNode;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ext.emoji.Emoji;
import com.vladsch.flexmark.ext.emoji.EmojiImageType;
import com.vladsch.flexmark.ext.emoji.EmojiShortcutType;
import com.vladsch.flexmark.ext.emoji.internal.EmojiResolvedShortcut;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.ext.gfm.strikethrough.Strikethrough;
import com.vladsch.flexmark.ext.tables.TableCell;
import com.vladsch.flexmark.util.ast.DelimitedNode;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Reads off a syntax tree the styles and the elements inside its lines. */
final class InlineReader {
    private static final Pattern ESCAPE = Pattern.compile("\\\\\\p{Punct}");
    private static final Pattern ESCAPED_BAR = Pattern.compile("\\\\\\|");
    private static final Pattern LINE_BREAK = Pattern.compile("(?i)<br ?/?>");

    final List<Highlight> highlights = new ArrayList<>();
    final List<Inline> inlines = new ArrayList<>();
    private final int shift;
    private final Map<String, String> links;

    /**
     * @param frontMatter the length of the front matter, after which the tree's text starts
     * @param links the addresses that other sections define, by label
     */
    InlineReader(int frontMatter, Map<String, String> links, Node tree) {
        this.shift = frontMatter;
        this.links = links;
        if (frontMatter > 0) {
            highlights.add(new Highlight(0, frontMatter, Highlight.Kind.CODE_BLOCK));
        }
        visit(tree);
    }

    private void visit(Node node) {
        if (visitDialect(node)) {
            return;
        }
        if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
            style(node.getChars(), Highlight.Kind.CODE_BLOCK);
        } else if (node instanceof HtmlInlineBase
                && LINE_BREAK.matcher(node.getChars()).matches()) {
            symbol(node.getChars(), "\n");
        } else if (node instanceof HtmlBlockBase || node instanceof HtmlInlineBase) {
            style(node.getChars(), Highlight.Kind.HTML);
        } else if (node instanceof Reference) {
            style(node.getChars(), Highlight.Kind.ADDRESS);
        } else if (node instanceof HtmlEntity) {
            symbol(node.getChars(), node.getChars().unescape());
        } else if (node instanceof Emoji emoji) {
            String found = EmojiResolvedShortcut.getEmojiText(
                            emoji, EmojiShortcutType.GITHUB, EmojiImageType.UNICODE_ONLY, "")
                    .emojiText;
            symbol(node.getChars(), found == null ? "" : Parser.unescapeEntities(found, false));
        } else if (node instanceof Text) {
            escapes(node, ESCAPE);
        } else if (node instanceof Footnote note) {
            style(node.getChars(), Highlight.Kind.NOTE);
            add(
                    Inline.Kind.NOTE,
                    node.getChars(),
                    note.getText(),
                    Definitions.label(note.getText().toString()));
        } else if (!visitLink(node)) {
            if (node instanceof DelimitedNode styled && !(node instanceof TableCell)) {
                style(
                        node.getChars(),
                        node instanceof Code
                                ? Highlight.Kind.CODE
                                : node instanceof StrongEmphasis
                                        ? Highlight.Kind.STRONG
                                        : node instanceof Strikethrough
                                                ? Highlight.Kind.STRIKE
                                                : Highlight.Kind.EMPHASIS);
                inlines.add(new Inline(
                        Inline.Kind.STYLE,
                        shift + node.getStartOffset(),
                        shift + styled.getOpeningMarker().getEndOffset(),
                        shift + styled.getClosingMarker().getStartOffset(),
                        shift + node.getEndOffset(),
                        "",
                        ""));
            }
            if (!(node instanceof Code)) {
                node.getChildren().forEach(this::visit);
            } else if (node.getAncestorOfType(TableCell.class) != null) {
                escapes(node, ESCAPED_BAR);
            }
        }
    }

    private void escapes(Node node, Pattern escape) {
        BasedSequence source = node.baseSubSequence(node.getStartOffset(), node.getEndOffset());
        escape.matcher(source)
                .results()
                .forEach(found -> symbol(
                        source.subSequence(found.start(), found.end()),
                        found.group().substring(1)));
    }

    /** Returns whether that was all of it. */
    private boolean visitDialect(Node node) {
        BasedSequence source = node.getChars();
        if (node instanceof MathSpan math) {
            style(source, Highlight.Kind.CODE);
            add(Inline.Kind.FORMULA, source, math.content(), math.tex());
        } else if (node instanceof MathBlock math) {
            style(source, Highlight.Kind.CODE_BLOCK);
            add(Inline.Kind.DISPLAY, source.trim(), source.trim(), math.tex());
        } else if (node instanceof FencedCodeBlock code
                && DialectHtml.isMath(code)
                && !code.getClosingMarker().isEmpty()) {
            style(source, Highlight.Kind.CODE_BLOCK);
            add(
                    Inline.Kind.DISPLAY,
                    source.trim(),
                    source.trim(),
                    code.getContentChars().toString().strip());
        } else if (node instanceof WikiLink link) {
            wikiLink(link);
        } else if (node instanceof Callout.Title title) {
            title(title);
        } else if (node instanceof Placeholder && linkTo(source.midSequence(1, -1)) != null) {
            style(source, Highlight.Kind.LINK);
            add(Inline.Kind.LINK, source, source.midSequence(1, -1), requireNonNull(linkTo(source.midSequence(1, -1))));
        } else if (node instanceof Placeholder || node instanceof Placeholder.Lines || node instanceof Callout.Fence) {
            style(source, Highlight.Kind.HTML);
        } else {
            return false;
        }
        return true;
    }

    private @Nullable String linkTo(CharSequence label) {
        return links.get(Definitions.label(label.toString()));
    }

    private void wikiLink(WikiLink link) {
        BasedSequence source = link.getChars();
        style(source, link.isImage() ? Highlight.Kind.ADDRESS : Highlight.Kind.LINK);
        if (link.isImage()) {
            int at = Math.max(0, source.lastIndexOf(link.description()));
            add(
                    Inline.Kind.IMAGE,
                    source,
                    source.subSequence(at, at + link.description().length()),
                    link.address(),
                    link.width());
        } else {
            String defined = linkTo(link.target());
            add(
                    Inline.Kind.LINK,
                    source,
                    link.words(),
                    defined != null && defined.contains("://") ? defined : link.address());
        }
    }

    private void title(Callout.Title title) {
        BasedSequence line = title.firstLine();
        boolean named = title.words.isEmpty();
        BasedSequence words = named ? title.name : title.words;
        if (named) {
            // Its name is no word to be spelt.
            style(line, Highlight.Kind.ADDRESS);
        }
        style(title.baseSubSequence(line.getEndOffset(), title.getEndOffset()), Highlight.Kind.HTML);
        add(Inline.Kind.TITLE, line, words, named ? title.label() : "");
        title.getChildren().forEach(this::visit);
    }

    /** Returns whether it is a link or an image. */
    private boolean visitLink(Node node) {
        BasedSequence words;
        String address;
        if (node instanceof InlineLinkNode link) {
            words = between(link.getTextOpeningMarker(), link.getTextClosingMarker());
            address = link.getUrl().unescape();
        } else if (node instanceof RefNode link) {
            words = link.getText().isNull()
                    ? between(link.getReferenceOpeningMarker(), link.getReferenceClosingMarker())
                    : between(link.getTextOpeningMarker(), link.getTextClosingMarker());
            Reference own = link.getReferenceNode(node.getDocument());
            address = own != null ? own.getUrl().unescape() : linkTo(link.getReference());
        } else if (node instanceof AutoLink link) {
            words = link.getText();
            address = (words.startsWith("www.") ? "http://" : "") + words;
        } else if (node instanceof MailLink link) {
            words = link.getText();
            address = "mailto:" + words;
        } else {
            return false;
        }
        if (address == null) {
            return false;
        }
        boolean image = node instanceof Image || node instanceof ImageRef;
        style(node.getChars(), image || words.isEmpty() ? Highlight.Kind.ADDRESS : Highlight.Kind.LINK);
        if (image || !words.isEmpty()) {
            add(image ? Inline.Kind.IMAGE : Inline.Kind.LINK, node.getChars(), words, address);
        }
        if (!image && !(node instanceof AutoLink || node instanceof MailLink)) {
            node.getChildren().forEach(this::visit);
        }
        return true;
    }

    private static BasedSequence between(BasedSequence opening, BasedSequence closing) {
        return opening.baseSubSequence(
                opening.getEndOffset(), Math.max(opening.getEndOffset(), closing.getStartOffset()));
    }

    private void symbol(BasedSequence source, String shown) {
        if (!shown.isEmpty() && shown.length() < source.length()) {
            add(Inline.Kind.SYMBOL, source, source, shown);
        }
    }

    private void add(Inline.Kind kind, BasedSequence source, BasedSequence content, String value) {
        add(kind, source, content, value, "");
    }

    private void add(Inline.Kind kind, BasedSequence source, BasedSequence content, String value, String width) {
        if (source.getStartOffset() <= content.getStartOffset() && content.getEndOffset() <= source.getEndOffset()) {
            inlines.add(new Inline(
                    kind,
                    shift + source.getStartOffset(),
                    shift + content.getStartOffset(),
                    shift + content.getEndOffset(),
                    shift + source.getEndOffset(),
                    value,
                    width));
        }
    }

    private void style(BasedSequence source, Highlight.Kind kind) {
        highlights.add(new Highlight(shift + source.getStartOffset(), shift + source.getEndOffset(), kind));
    }
}
