namespace Fisheries.Tests.Support;

/// <summary>Two hauls of 0.5 km² in a stratum of 1,000 km², so that the index in tonnes is the sum of their catches in kg.</summary>
internal static class TwoHauls
{
    public const string Project = """
        format = 1
        models = []
        hauls = { file = "h.csv", id = "haul", survey = "year", longitude = "lon", latitude = "lat", stratum = "s", swept_area = "km2" }
        strata = { file = "s.csv", area = "km2" }

        """;

    public const string Stages = "stages = [{ name = 'small', below = '20 cm' }, { name = 'large' }]\n";

    public static Scratch Write()
    {
        var scratch = new Scratch();
        scratch.Write("h.csv", "haul,year,lon,lat,s,km2\n1,2020,3,55,A,0.5\n2,2020,4,55,A,0.5\n");
        scratch.Write("s.csv", "s,km2\nA,1000\n");
        return scratch;
    }
}
