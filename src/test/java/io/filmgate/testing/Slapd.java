package io.filmgate.testing;

import static io.filmgate.testing.TestHome.soon;

import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldif.LDIFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** OpenLDAP on loopback, with LDAPS and StartTLS, an empty {@code o=ward}, and the attributes that Active Directory adds. */
public final class Slapd implements AutoCloseable {
    public static final String MANAGER = "cn=manager,o=ward";
    public static final String PASSWORD = "manager's secret";

    private static final String CONFIG = """
            include /etc/ldap/schema/core.schema
            include /etc/ldap/schema/cosine.schema
            include /etc/ldap/schema/nis.schema
            attributetype ( 2.25.1.1 NAME 'sAMAccountName' SUP name )
            attributetype ( 2.25.1.2 NAME 'userPrincipalName' SUP name )
            attributetype ( 2.25.1.3 NAME 'userAccountControl' SUP name )
            modulepath /usr/lib/ldap
            moduleload back_mdb
            allow bind_anon_dn
            TLSCertificateFile FOLDER/certificate.pem
            TLSCertificateKeyFile FOLDER/key.pem
            database mdb
            dbnosync
            suffix o=ward
            rootdn %s
            rootpw "%s"
            directory FOLDER
            """.formatted(MANAGER, PASSWORD);

    public final int plainPort;
    public final int tlsPort;
    public final Path certificate;
    public final LDAPConnection manager;
    private final Process process;

    /** {@code hostName} is the one in its certificate. */
    public Slapd(Path folder, String hostName) throws IOException, InterruptedException {
        Dcmtk.require("slapd");
        certificate = Files.createDirectories(folder).resolve("certificate.pem");
        String request =
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out certificate.pem"
                        + " -subj /CN=directory -addext subjectAltName=DNS:" + hostName;
        Dcmtk.run(folder, "openssl", (Object[]) request.split(" "));
        Path config = Files.writeString(folder.resolve("slapd.conf"), CONFIG.replace("FOLDER", folder.toString()));
        try (ServerSocket plain = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket tls = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            plainPort = plain.getLocalPort();
            tlsPort = tls.getLocalPort();
        }
        String urls = "ldap://127.0.0.1:" + plainPort + " ldaps://127.0.0.1:" + tlsPort;
        process = Dcmtk.command(folder, "slapd", "-d", 0, "-f", config, "-h", urls)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            manager = soon().ignoreExceptions()
                    .until(
                            () -> new LDAPConnection("127.0.0.1", plainPort, MANAGER, PASSWORD),
                            LDAPConnection::isConnected);
            manager.add("dn: o=ward", "objectClass: organization", "o: ward");
        } catch (LDAPException | RuntimeException | LDIFException failed) {
            process.destroyForcibly();
            throw new IOException(Files.readString(folder.resolve("log")), failed);
        }
    }

    @Override
    public void close() {
        manager.close();
        process.destroyForcibly().onExit().join();
    }
}
