package org.pecia.editing.text;

/** A way to end a line. The code is its stored form. */
public enum LineEnd {
    LF('n', "\n"),
    CRLF('w', "\r\n"),
    CR('r', "\r");

    private final char code;
    private final String characters;

    LineEnd(char code, String characters) {
        this.code = code;
        this.characters = characters;
    }

    public char code() {
        return code;
    }

    public String characters() {
        return characters;
    }

    public static LineEnd of(char code) {
        return code == CRLF.code ? CRLF : code == CR.code ? CR : LF;
    }
}
