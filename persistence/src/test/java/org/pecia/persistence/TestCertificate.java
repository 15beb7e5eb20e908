package org.pecia.persistence;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A host's certificate that is its own authority. */
public final class TestCertificate {
    private TestCertificate() {}

    /** Returns the certificate's file. Its key lies beside it, as {@code key.pem}. */
    public static Path write(Path folder, String host)
            throws IOException, GeneralSecurityException, OperatorCreationException {
        KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
        X500Name name = new X500Name("CN=" + host);
        Instant now = Instant.now();
        Path key = pem(folder.resolve("key.pem"), new JcaPKCS8Generator(keys.getPrivate(), null));
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
        return pem(
                folder.resolve("certificate.pem"),
                new JcaX509v3CertificateBuilder(
                                name,
                                BigInteger.ONE,
                                Date.from(now.minusSeconds(3600)),
                                Date.from(now.plusSeconds(3600)),
                                name,
                                keys.getPublic())
                        .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
    }

    private static Path pem(Path file, Object content) throws IOException {
        try (JcaPEMWriter out = new JcaPEMWriter(Files.newBufferedWriter(file))) {
            out.writeObject(content);
        }
        return file;
    }
}
