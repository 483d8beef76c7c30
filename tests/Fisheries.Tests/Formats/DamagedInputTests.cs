using System.Text;

namespace Fisheries.Tests.Formats;

/// <summary>Whatever is done to a file, reading it ends in a result or a finding, and takes little memory. FISHGIS_DAMAGE sets how many rounds are tried.</summary>
public class DamagedInputTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FISHGIS_DAMAGE"), out int rounds) ? rounds : 60;

    private static readonly string[] Splinters = ["\"", ",", ";", "\n", "\r", "\0", "-9", "-", "1e308", "99999999999", "NaN", "°", "'", "[", "]", "{", "=", ".", "*END*", "RecordType", " ", "0", "\uFEFF", "2001-13-45"];

    private static readonly string Plain = Bank.Project("spatiotemporal");

    private static readonly Dictionary<string, (string File, string Project, Func<Scratch, byte[]> Sound)> Kinds = new()
    {
        ["table"] = ("hauls.csv", Plain, scratch => File.ReadAllBytes(scratch["hauls.csv"])),
        ["grid"] = ("grid.csv", Plain, scratch => File.ReadAllBytes(scratch["grid.csv"])),
        ["project"] = ("project.toml", "", _ => Utf8(Plain + "[[regions]]\nname = 'a'\nwest = -29.5\n[cross_validation]\nfolds = 3\n[[species]]\nname = 'x'\nwhere = { vessel = 'Alpha' }")),
        ["gzip"] = ("hauls.csv", Plain, scratch => Packed.Gzip(File.ReadAllBytes(scratch["hauls.csv"]))),
        ["workbook"] = ("hauls.csv", Plain, scratch => Packed.Workbook(("a", File.ReadAllText(scratch["hauls.csv"])))),
        ["datras"] = ("exchange.csv", Exchange.Project, _ => Utf8(Exchange.Of([Exchange.Haul(1, "C"), Exchange.Haul(2, effort: "-9,4,80,-9")], Exchange.Length(1, "40,4,12000,1,30,10"), Exchange.Length(2, "7,-9,-9,.,300,7")))),
        ["cnv"] = ("1.cnv", Plain + "[ctd]\nfile = '1.cnv'\nin_hauls = 'haul'", _ => Utf8(Cnv.Of(-29.5, -39.5, "Mar 01 2001 14:00:00", 200, 7))),
        ["ascii grid"] = ("a.asc", Plain + "[[rasters]]\nname = 'mud'\nfile = 'a.asc'", _ => Utf8("ncols 3\nnrows 2\nxllcorner -30\nyllcorner -40\ncellsize 0.5\nNODATA_value -9999\n1 2 3\n4 -9999 6.5\n")),
        ["geojson"] = ("a.geojson", Plain + "[[regions]]\nnames = 'label'\nfile = 'a.geojson'", _ => Utf8(PolygonTests.Halves)),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory(Timeout = 600_000), MemberData(nameof(Names))]
    public async Task Damage_ends_in_a_finding(string kind) => await Task.Run(() =>
    {
        using Scratch scratch = Bank.With(Bank.Tows(1, 12));
        (string file, string project, Func<Scratch, byte[]> sound) = Kinds[kind];
        (byte[] whole, int refused) = (sound(scratch), 0);
        scratch.Write("project.toml", project);
        for (int round = 0; round < Rounds; round++)
        {
            File.WriteAllBytes(scratch[file], round == 0 ? whole : Damaged(whole, new Random(round)));
            foreach (string[] call in new string[][] { ["check", scratch["project.toml"]], ["init", file] }.Take(round % 4 == 1 ? 2 : 1))
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                Outcome outcome = scratch.Call(call);
                Assert.True(outcome.Exit == 0 || (outcome.Exit == 2 && round > 0 && outcome.Error.Contains("error: ", StringComparison.Ordinal)), $"Round {round}, {call[0]}: {outcome.Error}");
                Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 1_000_000_000, $"Round {round} ran away.");
                refused += outcome.Exit == 2 && call[0] == "check" ? 1 : 0;
            }
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }, TestContext.Current.CancellationToken);

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Damaged(byte[] whole, Random random)
    {
        byte[] bytes = whole;
        for (int cuts = 1 + random.Next(3); cuts > 0 && bytes.Length > 0; cuts--)
        {
            int at = random.Next(bytes.Length), to = Math.Min(at + random.Next(random.Next(2) == 0 ? 3 : 80), bytes.Length);
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[to..]],
                2 => [.. bytes[..to], .. bytes[at..]],
                3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], .. Utf8(Splinters[random.Next(Splinters.Length)]), .. bytes[Math.Min(to, at + 2)..]],
            };
        }

        return bytes;
    }
}
