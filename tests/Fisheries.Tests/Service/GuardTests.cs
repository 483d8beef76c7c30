using System.IO.Compression;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Fisheries.Tests.Service;

public sealed class GuardTests : IDisposable
{
    private const string Token = "made-up-for-this-test-only";

    private readonly Scratch data = new();

    public void Dispose() => data.Dispose();

    [Theory, InlineData("--urls", "http://0.0.0.0:0"), InlineData("--urls", "http://127.0.0.1:0;http://*:0"), InlineData("--hosts", "fish.example")]
    public void It_will_not_start_open_to_other_machines_without_a_token(string option, string value) => data.Call(["serve", "--data", data["d"], option, value]).AssertRefused("no access token");

    [Fact]
    public void Data_of_a_later_format_are_left_alone()
    {
        data.Write("fishgis-data.json", "{\"format\":2}");
        data.Call(["serve", "--data", data.Folder, "--urls", "http://127.0.0.1:0"]).AssertRefused("format 1 only");
    }

    [Fact]
    public void Over_TLS_the_token_is_needed_as_a_bearer_or_a_password()
    {
        using var key = ECDsa.Create();
        using X509Certificate2 certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        using var server = new Served(data["d"], ["--urls", "https://127.0.0.1:0", "--certificate", data.Write("c.pem", certificate.ExportCertificatePem()), "--key", data.Write("k.pem", key.ExportPkcs8PrivateKeyPem())], new() { ["FISHGIS_TOKEN"] = Token },
            handler: new HttpClientHandler { UseProxy = false, ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown.Thumbprint == certificate.Thumbprint });
        Assert.All(["/runs", "/", "/health/../runs", "/openapi.json"], path => server.AssertRefuses(401, "missing or wrong", "GET", path));
        Assert.All([$"Bearer {Token}x", "Bearer", "Basic ???", Basic("wrong")], header => server.AssertRefuses(401, "missing or wrong", "POST", "/runs/example", null, ("Authorization", header)));
        Assert.All([$"Bearer {Token}", Basic(Token)], header => Assert.True(server.Send("GET", "/runs", null, ("Authorization", header)).IsSuccessStatusCode));
        Assert.Equal("ok", (string)server.Get("/health")["status"]);

        static string Basic(string password) => "Basic " + Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"anyone:{password}"));
    }

    [Fact]
    public void A_foreign_origin_or_host_is_refused()
    {
        using var server = new Served(data.Folder);
        Assert.All(["http://elsewhere.example", "null", "http://127.0.0.1:1"], origin => server.AssertRefuses(403, "other sites", "POST", "/runs/example", null, ("Origin", origin)));
        server.AssertRefuses(403, "this name", "GET", "/runs", null, ("Host", "elsewhere.example"));
        Assert.True(server.Send("GET", "/runs", null, ("Origin", server.Http.BaseAddress.ToString().TrimEnd('/'))).IsSuccessStatusCode);
        Assert.Empty(server.Get("/runs")["runs"].AsArray());
    }

    [Fact]
    public void An_upload_reads_nothing_outside_itself_and_starts_no_program()
    {
        using var server = new Served(data["d"]);
        string outside = data.Write("outside.csv", "a,b\n1,1\n2,2\n");
        Assert.All([outside, "../../../../outside.csv", "..\\..\\..\\..\\outside.csv", "../../../../*.csv", "../upload-2/x.csv"], path =>
            server.AssertFails(Served.Zip(null, ("p.toml", $"format = 1\nage_readings = {{ file = '{path}', readings = ['a', 'b'] }}")), "lies outside the upload"));
        server.AssertFails(Served.Zip(null, ("p.toml", $"format = 1\nage_readings = {{ file = '{server.Http.BaseAddress}health', readings = ['a', 'b'] }}")), "There is no file");

        using Scratch bank = Bank.With(Bank.Tows(1, 30));
        server.AssertFails(Served.Zip(bank.Folder, ("p.toml", Bank.Project("additive", "[[regions]]\nname = 'r'\nfile = 'r.vrt'")),
            ("r.vrt", $"<OGRVRTDataSource><OGRVRTLayer name='outside'><SrcDataSource>{outside}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")), "starts no outside program");
        File.WriteAllBytes(bank["d.nc"], [0x89, .. "HDF\r\n\x1a\n"u8]);
        server.AssertFails(Served.Zip(bank.Folder, ("p.toml", Bank.Project("additive", "[[rasters]]\nname = 'mud'\nfile = 'd.nc'"))), "can refer to other files");

        Assert.All(["../evil.txt", data["evil.txt"], "a/../../evil.txt", "..\\evil.txt", "C:evil.txt"], name => server.AssertRefuses(400, "not a plain path", "POST", "/runs", Served.Zip(null, ("p.toml", "format = 1"), (name, "x"))));
        server.AssertRefuses(400, "twice", "POST", "/runs", Served.Zip(null, ("a", "x"), ("a/b", "x")));
        using var linked = new MemoryStream();
        using (var zip = new ZipArchive(linked, ZipArchiveMode.Create))
            zip.CreateEntry("link.csv").ExternalAttributes = 0xA1FF << 16;
        server.AssertRefuses(400, "is a link", "POST", "/runs", linked.ToArray());
        Assert.Empty(Directory.GetFiles(data.Folder, "evil.txt", SearchOption.AllDirectories));
    }

    [Fact]
    public void Each_limit_is_a_clear_refusal_and_the_service_lives_on()
    {
        using var server = new Served(data.Folder, ["--max-upload-mb", "1", "--max-unpacked-mb", "2", "--max-entries", "5", "--max-queue", "1", "--max-job-seconds", "3"]);
        server.AssertRefuses(413, "limit of 1 MB", "POST", "/runs", new byte[1_100_000], ("Expect", "100-continue"));
        server.AssertRefuses(413, "limit of 1 MB", "POST", "/runs", new byte[1_010_000], ("Transfer-Encoding", "chunked"));
        server.AssertRefuses(413, "limit of 5 entries", "POST", "/runs", Served.Zip(null, [.. Enumerable.Range(0, 6).Select(i => ($"{i}.csv", "x"))]));
        byte[] bomb = Served.Zip(null, ("big.csv", new string('0', 3_000_000)));
        server.AssertRefuses(413, "unpacks to over the limit of 2 MB", "POST", "/runs", bomb);

        // One whose directory understates its size would lose rows silently.
        BitConverter.GetBytes(10).CopyTo(bomb, bomb.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24);
        server.AssertRefuses(400, "is damaged", "POST", "/runs", bomb);
        string slow = server.Submit(RecoveryTests.Slow(100_000));
        server.AssertRefuses(429, "limit of 1 run", "POST", "/runs/example");
        Assert.Contains("limit of 3 seconds", (string)server.Ended(slow)["findings"][0]["text"]);
        Assert.Equal(202, (int)server.Send("POST", "/runs/example").StatusCode);
    }

    [Fact]
    public void A_job_that_outgrows_its_memory_fails_alone()
    {
        using var server = new Served(data.Folder, ["--max-job-mb", "250"]);
        using Scratch bank = Bank.With(Bank.Tows(10, 30));
        server.AssertFails(Served.Zip(bank.Folder, ("p.toml", $"format = 1\n{Bank.Data}[grid]\ncell_minutes = 0.1")), "limit of 250 MB of memory");
        Assert.Equal("done", (string)server.Ended(server.Submit(RecoveryTests.Slow(2)))["state"]);
    }
}
