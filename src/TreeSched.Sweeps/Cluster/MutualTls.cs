using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Orleans.Connections.Security;

namespace TreeSched.Sweeps;

/// <summary>This side's certificate, and the authority that must have signed the other side's. Names in certificates play no part.</summary>
internal sealed class MutualTls(SslStreamCertificateContext own, X509Certificate2Collection authority)
{
    /// <summary>Reads three PEM files. The first may hold intermediates after the certificate.</summary>
    /// <exception cref="InputException">A file is missing or does not hold what it should.</exception>
    public static MutualTls Load(string certificatePath, string keyPath, string authorityPath)
    {
        X509Certificate2Collection authority = CertificatesIn(authorityPath);
        X509Certificate2Collection chain = CertificatesIn(certificatePath);
        try
        {
            using var paired = X509Certificate2.CreateFromPem(chain[0].ExportCertificatePem(), Text(keyPath));

            // Windows cannot shake hands with a key that came straight from PEM.
            X509Certificate2 usable = X509CertificateLoader.LoadPkcs12(paired.Export(X509ContentType.Pkcs12), null);
            return new MutualTls(
                SslStreamCertificateContext.Create(usable, [.. chain.Skip(1)], offline: true),
                authority
            );
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException(
                keyPath,
                $"not the key of {certificatePath}; give its private key as PEM, without a passphrase",
                failure
            );
        }
    }

    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = own.TargetCertificate;
        tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, sent, _) => Trusts(certificate, sent);
        tls.OnAuthenticateAsServer = (_, handshake) =>
        {
            var options = (SslServerAuthenticationOptions)handshake.SslServerAuthenticationOptions;
            (options.ServerCertificateSelectionCallback, options.ServerCertificateContext) = (null, own);
        };
        tls.OnAuthenticateAsClient = (_, handshake) =>
        {
            var options = (SslClientAuthenticationOptions)handshake.SslClientAuthenticationOptions;
            (options.TargetHost, options.ClientCertificateContext) = ("treesched", own);
        };
    }

    private static string Text(string path) => Encoding.UTF8.GetString(TextInput.ReadAllBytes(path));

    private static X509Certificate2Collection CertificatesIn(string path)
    {
        X509Certificate2Collection found = [];
        try
        {
            found.ImportFromPem(Text(path));
        }
        catch (CryptographicException failure)
        {
            throw new InputException(path, "a certificate is damaged; copy the file again", failure);
        }

        return found.Count > 0 ? found : throw new InputException(path, "no certificate found; give a PEM file");
    }

    private bool Trusts(X509Certificate2 certificate, X509Chain? sent)
    {
        using X509Chain chain = new();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authority);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }
}
