using System.Net;
using System.Net.Security;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace TreeSched.Sweeps;

/// <summary>A Redis connection string. It may hold a password, so messages show only its host and port.</summary>
internal sealed class RedisAddress
{
    private readonly ConfigurationOptions options;
    private volatile SslPolicyErrors certificateFaults;

    /// <exception cref="InputException">The text is no connection string.</exception>
    public RedisAddress(string text, string? password = null)
    {
        options = Parse(text)
            ?? throw new InputException(
                "--cluster",
                "not a Redis address; write HOST:PORT, and any options after commas, as in 127.0.0.1:6379,ssl=true"
            );
        options.Password ??= password;
        options.AbortOnConnectFail = true;
        options.ConnectRetry = 1;
        options.SetDefaultPorts();
        options.CertificateValidation += (_, _, _, faults) => (certificateFaults = faults) == SslPolicyErrors.None;
    }

    public void Configure(RedisClusteringOptions clustering) => clustering.ConfigurationOptions = options.Clone();

    /// <exception cref="ClusterException">Redis does not answer, or refuses the password.</exception>
    public async Task CheckAsync(CancellationToken cancellation)
    {
        try
        {
            using ConnectionMultiplexer connection = await ConnectAsync(cancellation).ConfigureAwait(false);
            await connection.GetDatabase().PingAsync().WaitAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is RedisException or TimeoutException)
        {
            throw Unreachable(failure);
        }
    }

    /// <summary>Ends when Redis answers and no longer lists the silo, as after a restart. Orleans does not notice that.</summary>
    public async Task UntilUnlistedAsync(ClusterOptions cluster, SiloAddress silo, CancellationToken cancellation)
    {
        for (bool listed = true; listed;)
        {
            await Task.Delay(TimeSpan.FromSeconds(2), cancellation).ConfigureAwait(false);
            try
            {
                // A connection that is kept would come back only after a long pause.
                using ConnectionMultiplexer connection = await ConnectAsync(cancellation).ConfigureAwait(false);
                listed = await connection
                    .GetDatabase()
                    .HashExistsAsync(RedisClusteringOptions.DefaultCreateRedisKey(cluster), silo.ToString())
                    .ConfigureAwait(false);
            }
            catch (Exception failure) when (failure is RedisException or TimeoutException)
            {
                // Redis is away, and may come back with its list.
            }
        }
    }

    public ClusterException Unreachable(Exception cause) =>
        new(
            certificateFaults switch
            {
                SslPolicyErrors.None => $"cannot use Redis at {this}; check that it runs there, and its password",
                SslPolicyErrors.RemoteCertificateNameMismatch => $"the certificate of Redis at {this} is for another name; add ,sslHost=NAME to the address",
                _ => $"this machine does not trust the certificate of Redis at {this}; add its CA to the system's store, or on Linux name it in SSL_CERT_FILE",
            },
            cause
        );

    public override string ToString() => EndPointCollection.ToString(options.EndPoints[0]);

    private Task<ConnectionMultiplexer> ConnectAsync(CancellationToken cancellation) =>
        ConnectionMultiplexer.ConnectAsync(options.Clone()).WaitAsync(cancellation);

    /// <summary>The parser's own messages quote the text, and it takes a URL, password and all, for a host's name.</summary>
    private static ConfigurationOptions? Parse(string text)
    {
        try
        {
            var parsed = ConfigurationOptions.Parse(text);
            return
                parsed.EndPoints.Count > 0
                && parsed
                    .EndPoints.OfType<DnsEndPoint>()
                    .All(named => Uri.CheckHostName(named.Host) != UriHostNameType.Unknown)
                ? parsed
                : null;
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException)
        {
            return null;
        }
    }
}
