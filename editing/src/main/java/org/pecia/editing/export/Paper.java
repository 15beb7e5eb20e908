package org.pecia.editing.export;

/**
 * The type of a format with pages, as print.css and styles.xml set it. Lengths are in pixels, 96 to the inch.
 *
 * @param letters the width of its letters against those of DejaVu Sans Condensed
 * @param code the width of a letter of code, against the type size
 */
record Paper(double textSize, double tableSize, double letters, double code) {
    /** The room for text on an A4 page. */
    static final int WIDTH = 620;

    static final int HEIGHT = 860;

    static final Paper PDF = new Paper(40.0 / 3, 12, 1, 0.52);
    /** Measured for DejaVu Sans, which is wider than Calibri and stands in for it on some computers. */
    static final Paper DOCX = new Paper(44.0 / 3, 40.0 / 3, 1.12, 0.61);
}
