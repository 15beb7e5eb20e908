package org.pecia.editing.document;

import java.util.UUID;
import org.pecia.editing.text.FileFormat;

public record DocumentInfo(UUID id, String name, long revision, FileFormat format) {}
