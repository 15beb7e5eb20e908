package org.pecia.editing.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;

/** What a file is that is not Markdown, going by its bytes and never by its name. The first kind that fits counts. */
public enum FileKind {
    PDF("a PDF file", Advice.CONVERT, "%PDF-\\d\\.\\d[ \\r\\n]*[\\r\\n%]"),
    RTF("an RTF file", Advice.SAVE_AS, "\\{\\\\rtf1\\\\"),
    DOCX("a Word file", "Import it as a document of its own, and take the text from there.", office("word")),
    XLSX("an Excel workbook", "", office("xl")),
    PPTX("a PowerPoint presentation", "", office("ppt")),
    ODT("an OpenDocument text (ODT)", Advice.SAVE_AS, openDocument("text")),
    ODS("an OpenDocument spreadsheet", "", openDocument("spreadsheet")),
    ODP("an OpenDocument presentation", "", openDocument("presentation")),
    EPUB("an EPUB book", Advice.CONVERT, "PK\\x03\\x04.{26}mimetypeapplication/epub"),
    ZIP("a ZIP archive", Advice.UNPACK, "PK(\\x03\\x04|\\x05\\x06)"),
    ENCRYPTED(
            "an Office file with a password",
            "Save a copy without the password, and import that.",
            compound("EncryptedPackage")),
    DOC("an old Word file (.doc)", Advice.SAVE_AS, compound("WordDocument")),
    XLS("an old Excel workbook (.xls)", "", compound("Workbook")),
    PPT("an old PowerPoint presentation (.ppt)", "", compound("PowerPoint")),
    COMPOUND("an old Office file", "", compound("")),
    PNG("a PNG image", Advice.INSERT, "\\x89PNG\\r\\n"),
    JPEG("a JPEG image", Advice.INSERT, "\\xFF\\xD8\\xFF[\\xC0-\\xFE]"),
    GIF("a GIF image", Advice.INSERT, "GIF8[79]a.{0,800}\\x00"),
    WEBP("a WebP image", Advice.INSERT, "RIFF.{4}WEBPVP8"),
    BMP("a BMP image", Advice.INSERT, "BM.{4}\\x00{4}"),
    TIFF("a TIFF image", "", "II\\*\\x00|MM\\x00\\*"),
    HEIF("a HEIF or AVIF image", "", "\\x00{3}.ftyp(hei|mif|avi)"),
    MEDIA(
            "an audio or video file",
            "",
            "\\x00{3}.ftyp|RIFF.{4}(WAVE|AVI )|ID3[\\x02-\\x04]|OggS\\x00|\\x1AE\\xDF\\xA3"),
    ARCHIVE(
            "an archive",
            Advice.UNPACK,
            "\\x1F\\x8B\\x08|7z\\xBC\\xAF|Rar!\\x1A|\\xFD7zXZ|BZh\\d1AY&SY|\\(\\xB5/\\xFD|.{257}ustar( {2})?\\x00"),
    DATABASE("an SQLite database", "", "SQLite format 3\\x00"),
    PROGRAM("a program", "", "\\x7FELF|MZ.{0,60}\\x00{4}|\\xCF\\xFA\\xED\\xFE|\\xCA\\xFE\\xBA\\xBE");

    private static final class Advice {
        static final String SAVE_AS = "Save it as a Word file (.docx), and import that.";
        static final String CONVERT = "Convert it to Markdown or to a Word file (.docx), and import that.";
        static final String UNPACK = "Unpack it, and import the folder.";
        static final String INSERT = "Insert it into a document instead.";
    }

    private final String description;
    private final String advice;
    private final Pattern signature;

    FileKind(String description, String advice, String signature) {
        this.description = description;
        this.advice = advice;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    public static Optional<FileKind> of(byte[] bytes) {
        // Only a container says what it is further in.
        boolean container = bytes.length > 3 && (bytes[2] == 3 || bytes[2] == 0x11);
        String start = new String(bytes, 0, container ? bytes.length : Math.min(bytes.length, 1024), ISO_8859_1);
        return Arrays.stream(values())
                .filter(kind -> kind.signature.matcher(start).lookingAt())
                .findFirst();
    }

    /** {@code wanted} reads like "text". */
    public PeciaException refusal(String name, String wanted) {
        return PeciaException.badInput((name + " is " + description + ", not " + wanted + ". " + advice).strip());
    }

    /** Its first entry shows that it is no archive of such files, and its first folder that it does not merely embed one. */
    private static String office(String folder) {
        return "(?=PK\\x03\\x04.{26}(?:\\[Content_Types\\]|_rels/|docProps/|customXml/|word/|xl/|ppt/))"
                + "(?>.*?PK\\x03\\x04.{26}(?=word/|xl/|ppt/))" + folder;
    }

    private static String openDocument(String type) {
        return "PK\\x03\\x04.{26}mimetype.{0,60}opendocument\\." + type;
    }

    /** The names of its streams are in UTF-16. */
    private static String compound(String stream) {
        return "\\xD0\\xCF\\x11\\xE0.*?" + stream.replaceAll("\\w", "$0\\\\x00");
    }
}
