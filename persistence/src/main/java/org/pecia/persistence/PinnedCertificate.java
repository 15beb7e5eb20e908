package org.pecia.persistence;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.pecia.editing.files.Digests;
import org.postgresql.ssl.WrappedFactory;

/** Trusts the one certificate whose SHA-256 the URL's {@code fingerprint} gives. The driver makes it by its name. */
public final class PinnedCertificate extends WrappedFactory {
    static final String PROPERTY = "fingerprint";

    /** The server showed another certificate. */
    static final class Mismatch extends CertificateException {
        private static final long serialVersionUID = 1L;
    }

    public PinnedCertificate(Properties properties) throws GeneralSecurityException {
        String pinned = properties.getProperty(PROPERTY);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(
                null,
                new TrustManager[] {
                    new X509TrustManager() {
                        @Override
                        public void checkServerTrusted(X509Certificate[] chain, String kind)
                                throws CertificateException {
                            if (!Digests.sha256(chain[0].getEncoded()).equals(pinned)) {
                                throw new Mismatch();
                            }
                        }

                        @Override
                        public void checkClientTrusted(X509Certificate[] chain, String kind)
                                throws CertificateException {
                            throw new Mismatch();
                        }

                        @Override
                        public X509Certificate[] getAcceptedIssuers() {
                            return new X509Certificate[0];
                        }
                    }
                },
                null);
        factory = context.getSocketFactory();
    }
}
