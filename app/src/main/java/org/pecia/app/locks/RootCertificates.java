package org.pecia.app.locks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import org.pecia.editing.PeciaException;

/** The certificates in the PEM file that a URL's {@code sslrootcert} names. */
record RootCertificates(Collection<? extends Certificate> certificates) {
    static final String STORE_TYPE = "JKS";

    static RootCertificates read(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            Collection<? extends Certificate> found =
                    CertificateFactory.getInstance("X.509").generateCertificates(in);
            if (found.isEmpty()) {
                throw new CertificateException("The file is empty.");
            }
            return new RootCertificates(found);
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        } catch (CertificateException e) {
            throw new PeciaException(PeciaException.Kind.BAD_INPUT, file + " holds no certificate in PEM form.", e);
        }
    }

    /** As a key store without a password. */
    byte[] trustStore() throws IOException {
        try {
            KeyStore store = KeyStore.getInstance(STORE_TYPE);
            store.load(null, null);
            for (Certificate certificate : certificates) {
                store.setCertificateEntry("root" + store.size(), certificate);
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            store.store(out, new char[0]);
            return out.toByteArray();
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
