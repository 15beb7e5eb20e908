package org.pecia.persistence.embedded;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.pecia.editing.files.Digests;
import org.pecia.editing.files.PrivateFiles;

/** The server's own certificate. It is made once, and clients trust it by its fingerprint, not by a name or a date. */
final class Certificate {
    static final String FILE = "server.crt";
    static final String KEY = "server.key";
    private static final Duration LIFE = Duration.ofDays(100 * 365);

    private Certificate() {}

    static Optional<String> fingerprint(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        return Files.exists(file)
                ? Optional.of(Digests.sha256(
                        Base64.getMimeDecoder().decode(Files.readString(file).replaceAll("-----[^-]+-----", ""))))
                : Optional.empty();
    }

    @SuppressWarnings("JavaUtilDate") // The builder takes nothing else.
    static void make(Path folder) throws IOException {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            KeyPair keys = generator.generateKeyPair();
            X500Name name = new X500Name("CN=Pecia");
            Instant now = Instant.now();
            byte[] certificate = new JcaX509v3CertificateBuilder(
                            name,
                            new BigInteger(100, new SecureRandom()),
                            Date.from(now.minus(Duration.ofDays(1))),
                            Date.from(now.plus(LIFE)),
                            name,
                            keys.getPublic())
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
                    .getEncoded();
            // The certificate last, as it is what says that there is a pair.
            PrivateFiles.write(
                    folder.resolve(KEY), pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
            PrivateFiles.write(folder.resolve(FILE), pem("CERTIFICATE", certificate));
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IOException("cannot make a certificate", e);
        }
    }

    private static String pem(String kind, byte[] content) {
        return "-----BEGIN " + kind + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content) + "\n-----END " + kind
                + "-----\n";
    }
}
