package org.pecia.editing.word;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipCollection;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.util.XMLHelper;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.image.Picture;
import org.pecia.editing.text.FileKind;

/** The parts of a Word file and their relationships, which Apache POI reads. What may be unpacked has a limit. */
final class Parts implements AutoCloseable {
    private static final long MAX_UNPACKED = 500L << 20;
    private static final long MAX_XML = 100L << 20;

    /** POI reads the lists of parts and relationships whole, into a larger tree than {@link Xml}. */
    private static final long MAX_INDEX = 10L << 20;

    private static final int MAX_ENTRIES = 20_000;

    private final OPCPackage file;
    private final String name;
    private final int[] elements = new int[1];
    private long xmlBytes;

    private Parts(OPCPackage file, String name) {
        this.file = file;
        this.name = name;
    }

    static Parts open(byte[] bytes, String name) {
        try {
            ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            check(entries, name);
            for (ZipArchiveEntry entry : entries) {
                verify(zip, entry);
            }
            return new Parts(OPCPackage.open(new ZipFileZipEntrySource(zip)), name);
        } catch (IOException | InvalidFormatException | RuntimeException e) {
            throw damaged(name, e);
        }
    }

    private static void check(List<ZipArchiveEntry> entries, String name) {
        if (entries.stream().anyMatch(entry -> entry.getGeneralPurposeBit().usesEncryption())) {
            throw PeciaException.badInput(name + " has a password. Save a copy without it, and import that.");
        }
        if (entries.stream().noneMatch(entry -> entry.getName().equalsIgnoreCase("[Content_Types].xml"))) {
            throw FileKind.ZIP.refusal(name, "a Word file");
        }
        if (entries.size() > MAX_ENTRIES) {
            throw PeciaException.badInput(name + " has more than 20,000 parts. Split it.");
        }
        if (size(entries, ".*") > MAX_UNPACKED) {
            throw PeciaException.badInput(name + " unpacks to more than 500 MB. Make its images smaller, or split it.");
        }
        if (size(entries, ".*\\.xml") > MAX_XML) {
            throw tooMuchText(name);
        }
        if (size(entries, ".*(\\.rels|_types\\]\\.xml|core\\.xml)") > MAX_INDEX) {
            throw PeciaException.badInput(name + " has more than 10 MB of links and properties. Split it.");
        }
    }

    private static double size(List<ZipArchiveEntry> entries, String names) {
        return entries.stream()
                .filter(entry -> entry.getName().matches("(?is)" + names))
                .mapToDouble(entry -> Math.max(0, entry.getSize()))
                .sum();
    }

    /** Nothing else checks that an entry is whole, or that it holds no more than it declares. */
    private static void verify(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            in.skipNBytes(entry.getSize());
            if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException(entry.getName() + " is not what it declares");
            }
        }
    }

    private static PeciaException tooMuchText(String name) {
        return PeciaException.badInput(name + " unpacks to more than 100 MB of text. Split it.");
    }

    private static PeciaException damaged(String name, Exception cause) {
        return cause instanceof PeciaException known
                ? known
                : new PeciaException(
                        PeciaException.Kind.BAD_INPUT,
                        name + " is damaged. Open it in Word or LibreOffice, and save it again.",
                        cause);
    }

    /** The part with the text. */
    Part main() {
        try {
            for (PackageRelationship relation : file.getRelationships()) {
                PackagePart part =
                        relation.getRelationshipType().endsWith("/officeDocument") ? file.getPart(relation) : null;
                if (part != null) {
                    return new Part(part);
                }
            }
            throw new InvalidFormatException("no document");
        } catch (InvalidFormatException | RuntimeException e) {
            throw damaged(name, e);
        }
    }

    /** Many relationships may lead to one part, so each reading counts. */
    private Xml read(PackagePart part) {
        xmlBytes += part.getSize();
        if (xmlBytes > MAX_XML) {
            throw tooMuchText(name);
        }
        try (InputStream in = part.getInputStream()) {
            return Xml.read(XMLHelper.newXMLInputFactory().createXMLStreamReader(in), name, elements);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(name, e);
        }
    }

    String name() {
        return name;
    }

    @Override
    public void close() {
        file.revert();
    }

    final class Part {
        private final PackagePart part;
        private final PackageRelationshipCollection relations;
        private @Nullable Map<String, String> addresses;

        private Part(PackagePart part) throws InvalidFormatException {
            this.part = part;
            this.relations = part.getRelationships();
        }

        String path() {
            return part.getPartName().getName();
        }

        String name() {
            return path().substring(path().lastIndexOf('/') + 1);
        }

        Xml xml() {
            return read(part);
        }

        /** Refuses what is too large or no image. */
        Picture picture() {
            try (InputStream in = part.getInputStream()) {
                return Picture.of(in.readNBytes(Picture.MAX_BYTES + 1), name());
            } catch (IOException e) {
                throw new PeciaException(PeciaException.Kind.BAD_INPUT, name() + " is damaged.", e);
            }
        }

        /** {@code type} is the last word of a relationship's type, such as "styles". */
        List<Part> related(String type) {
            List<Part> found = new ArrayList<>();
            for (PackageRelationship relation : relations) {
                if (relation.getRelationshipType().endsWith("/" + type)) {
                    target(relation.getId()).ifPresent(found::add);
                }
            }
            return found;
        }

        Xml relatedXml(String type) {
            return related(type).stream().findFirst().map(Part::xml).orElse(Xml.NONE);
        }

        /** Empty if the file does not hold it. */
        Optional<Part> target(String id) {
            PackageRelationship relation = relations.getRelationshipByID(id);
            try {
                return relation == null || relation.getTargetMode() == TargetMode.EXTERNAL
                        ? Optional.empty()
                        : Optional.of(new Part(part.getRelatedPart(relation)));
            } catch (InvalidFormatException | IllegalArgumentException e) {
                return Optional.empty();
            }
        }

        /** Where a relationship leads outside the file, or "". POI drops an address with a space, so this reads it as written. */
        String address(String id) {
            if (addresses == null) {
                PackagePart list = file.getPart(PackagingURIHelper.getRelationshipPartName(part.getPartName()));
                addresses = (list == null ? Xml.NONE : read(list))
                        .children().stream()
                                .filter(relation -> relation.get("TargetMode").equalsIgnoreCase("External"))
                                .collect(Collectors.toMap(
                                        relation -> relation.get("Id"),
                                        relation -> relation.get("Target"),
                                        (first, later) -> first));
            }
            return addresses.getOrDefault(id, "");
        }
    }
}
