using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Fisheries.Tests.Support;

/// <summary>A real fishgis serve on a free port of loopback, or a worker.</summary>
internal sealed class Served : IDisposable
{
    private readonly Process process;

    public Served(string data, string[] arguments = null, Dictionary<string, string> environment = null, string command = "serve", HttpMessageHandler handler = null)
    {
        string[] address = command == "serve" && arguments?.Contains("--urls") != true ? ["--urls", "http://127.0.0.1:0"] : [];
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "fishgis.dll"), command, "--data", data, .. address, .. arguments ?? []]) { RedirectStandardOutput = true };
        foreach ((string name, string value) in environment ?? [])
            start.Environment[name] = value;
        process = Process.Start(start);
        string first = process.StandardOutput.ReadLine();
        Assert.NotNull(first);
        Http = new HttpClient(handler ?? new SocketsHttpHandler { UseProxy = false }) { BaseAddress = command == "serve" ? new Uri(first.Split(' ')[1]) : null };
    }

    public HttpClient Http { get; }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>Of a folder's files, and more.</summary>
    public static byte[] Zip(string folder, params (string Name, string Text)[] more)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Array.ForEach(folder is null ? [] : Directory.GetFiles(folder), file => zip.CreateEntryFromFile(file, Path.GetFileName(file)));
            foreach ((string name, string text) in more)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Asks until the answer is not null. The limit only keeps a broken test from hanging.</summary>
    public static T Until<T>(Func<T> ask)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimeSpan.FromMinutes(4); Thread.Sleep(100))
        {
            if (ask() is { } answer)
                return answer;
        }

        throw new TimeoutException("It never happened.");
    }

    public HttpResponseMessage Send(string method, string path, byte[] zip = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(Http.BaseAddress + path.TrimStart('/'), new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }))
        {
            Content = zip is null ? null : new ByteArrayContent(zip) { Headers = { ContentType = new("application/zip") } },
        };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return Http.Send(request, Token);
    }

    public JsonNode Get(string path) => Http.GetFromJsonAsync<JsonNode>(path, Token).GetAwaiter().GetResult();

    public byte[] Bytes(string path) => Http.GetByteArrayAsync(path, Token).GetAwaiter().GetResult();

    /// <returns>The run's address.</returns>
    public string Submit(byte[] zip)
    {
        using HttpResponseMessage answer = Send("POST", "/runs", zip);
        Assert.Equal(HttpStatusCode.Accepted, answer.StatusCode);
        return answer.Headers.Location.OriginalString;
    }

    public JsonNode Ended(string run) => Until(() => Get(run) is var view && (string)view["state"] is not ("queued" or "running") ? view : null);

    /// <summary>Waits until a species is in the middle of its work.</summary>
    public void AwaitWork(string run) => Until(() => Get(run) is var view && (string)view["step"] is not ("" or "Starting") ? view : null);

    public void AssertFails(byte[] zip, string part)
    {
        JsonNode view = Ended(Submit(zip));
        Assert.Equal("failed", (string)view["state"]);
        Assert.Contains(view["findings"].AsArray(), finding => ((string)finding["text"]).Contains(part, StringComparison.Ordinal));
    }

    /// <summary>Asserts that the answer is problem details.</summary>
    public JsonNode AssertRefuses(int status, string part, string method, string path, byte[] zip = null, params (string Name, string Value)[] headers)
    {
        using HttpResponseMessage answer = Send(method, path, zip, headers);
        Assert.Equal((status, "application/problem+json"), ((int)answer.StatusCode, answer.Content.Headers.ContentType?.MediaType));
        JsonNode problem = JsonNode.Parse(answer.Content.ReadAsStream(Token));
        Assert.Equal(status, (int)problem["status"]);
        Assert.Contains(part, (string)problem["detail"]);
        return problem;
    }

    /// <summary>Kills it with no warning, and leaves its job's process to notice.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        Http.Dispose();
    }
}
