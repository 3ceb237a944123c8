using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TreeSched.Cli.Tests;

public class ClusterAccessTests : ClusterTest
{
    [Theory]
    [InlineData("{0},password=sesame", 1, "cannot use Redis at 127.0.0.1:")]
    [InlineData("redis://me:sesame@{0}", 2, "not a Redis address")]
    [InlineData("{0},sesame=sesame", 2, "not a Redis address")]
    public async Task Without_Redis_the_error_is_one_line_without_the_password(string address, int code, string cause)
    {
        using ReservedPort closed = new();
        Reply reply = await SweepThree(address.Replace("{0}", $"127.0.0.1:{closed.Number}"));
        AssertError(code, cause, reply);
        Assert.DoesNotContain("sesame", reply.Error);
    }

    [Fact]
    public async Task The_password_is_used_and_stays_out_of_the_debug_log()
    {
        RedisOptions = ["--requirepass", "sesame"];
        AssertError(1, "its password", await SweepThree($"{Redis},password=wrong"));
        Tool.Environment["REDISCLI_AUTH"] = "sesame";
        Process worker = Start("worker", "--cluster", Redis, "--log-level", "debug");
        for (string line = ""; !line.StartsWith("ready at", StringComparison.Ordinal); line = await NextLine(worker))
        {
            Assert.DoesNotContain("sesame", line);
        }

        _ = worker.StandardError.ReadToEndAsync();
        Reply reply = await SweepThree($"{Redis},password=sesame", "--log-level", "debug");
        Assert.Equal(0, reply.Code);
        Assert.DoesNotContain("sesame", reply.Error);
    }

    /// <summary>A worker asks Redis before it binds, and this Redis is closed, so the address is never used whatever the guard does.</summary>
    [Fact]
    public async Task An_address_beyond_loopback_needs_TLS_or_insecure()
    {
        using ReservedPort closed = new();
        string[] worker = ["worker", "--cluster", $"127.0.0.1:{closed.Number}", "--address", "192.0.2.1"];
        AssertError(2, "or --insecure", await Tool.Run(worker));
        AssertError(2, "give all three", await Tool.Run([.. worker, "--tls-cert", "a.pem"]));
        AssertError(1, "cannot use Redis", await Tool.Run([.. worker, "--insecure"]));
    }

    [Fact]
    public async Task Mutual_TLS_admits_only_peers_of_the_same_CA()
    {
        Issue("ours");
        Issue("theirs");
        await StartWorker(Tls("ours", trusting: "ours"));
        await StartWorker(Tls("ours", trusting: "ours"));
        AssertError(1, "cannot connect to the worker", await SweepThree(Redis, Tls("theirs", trusting: "ours")));
        AssertError(1, "cannot connect to the worker", await SweepThree(Redis, Tls("ours", trusting: "theirs")));
        AssertError(1, "cannot connect to the worker", await SweepThree(Redis));
        AssertError(
            2,
            "not the key of ours.pem",
            await SweepThree(Redis, "--tls-cert", "ours.pem", "--tls-key", "theirs.key", "--tls-ca", "ours-ca.pem")
        );
        Reply reply = await SweepThree(Redis, Tls("ours", trusting: "ours"));
        Assert.Equal((0, ""), (reply.Code, reply.Error));
    }

    [Fact]
    public async Task Redis_under_a_private_CA_is_told_as_that()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux reads SSL_CERT_FILE.");
        Issue("redis");
        ReservedPort port = new();
        port.Dispose();
        string PathOf(string name) => Tool.Folder.PathOf(name);
        RedisOptions =
        [
            "--tls-port",
            port.Number,
            "--tls-auth-clients",
            "no",
            "--tls-cert-file",
            PathOf("redis.pem"),
            "--tls-key-file",
            PathOf("redis.key"),
        ];
        string secure = $"{Redis.Split(':')[0]}:{port.Number},ssl=true,checkCertificateRevocation=false";
        AssertError(1, "name it in SSL_CERT_FILE", await SweepThree(secure));
        Tool.Environment["SSL_CERT_FILE"] = PathOf("redis-ca.pem");
        AssertError(1, "add ,sslHost=NAME", await SweepThree(secure));
        AssertError(1, "no workers are listed", await SweepThree($"{secure},sslHost=redis"));
    }

    [Fact]
    public async Task A_local_sweep_loads_neither_Orleans_nor_Redis()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists a process's files in /proc.");

        // The rows overfill the pipe, which holds the tool near its end.
        Process sweep = Start("sweep", "three.csv", "--seeds", "1000", "--out", "-");
        await sweep.StandardOutput.ReadLineAsync();
        string loaded = await File.ReadAllTextAsync($"/proc/{sweep.Id}/maps");
        Assert.Contains("TreeSched.Sweeps.dll", loaded);
        Assert.DoesNotMatch(@"(Orleans|Redis)[\w.]*\.dll", loaded);
    }

    [Fact]
    public void The_tool_itself_names_no_Orleans_assembly_and_ships_no_compiler()
    {
        Assert.DoesNotContain("Orleans.", File.ReadAllText(Path.Combine(Tool.Home, "treesched.dll")));
        Assert.DoesNotContain(
            "Microsoft.CodeAnalysis.dll",
            File.ReadAllText(Path.Combine(Tool.Home, "treesched.deps.json"))
        );
    }

    private static string[] Tls(string name, string trusting) =>
        ["--tls-cert", $"{name}.pem", "--tls-key", $"{name}.key", "--tls-ca", $"{trusting}-ca.pem"];

    /// <summary>Writes a new CA's certificate, and one with its key that the CA has signed through an intermediate.</summary>
    private void Issue(string name)
    {
        DateTimeOffset now = DateTimeOffset.UtcNow;
        X509Certificate2 Sign(string subject, X509Certificate2 signer, int days)
        {
            var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            CertificateRequest request = new($"CN={subject}", key, HashAlgorithmName.SHA256);
            request.CertificateExtensions.Add(new X509BasicConstraintsExtension(days > 1, false, 0, true));
            (DateTimeOffset from, DateTimeOffset to) = (now.AddDays(-days), now.AddDays(days));
            return signer is null
                ? request.CreateSelfSigned(from, to)
                : request.Create(signer, from, to, [(byte)days]).CopyWithPrivateKey(key);
        }

        using X509Certificate2 root = Sign($"{name} CA", null, 3),
            middle = Sign($"{name} intermediate", root, 2),
            own = Sign(name, middle, 1);
        Tool.Folder.Write($"{name}-ca.pem", root.ExportCertificatePem());
        Tool.Folder.Write($"{name}.pem", $"{own.ExportCertificatePem()}\n{middle.ExportCertificatePem()}");
        Tool.Folder.Write($"{name}.key", own.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem());
    }
}
