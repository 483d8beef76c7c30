namespace Fisheries.Tests.Support;

/// <summary>A simulated DATRAS exchange file: 30-minute hauls of 3,600 m with 20 m between the wings, which sweep 0.072 km².</summary>
internal static class Exchange
{
    public const string Project = "format = 1\nmodels = [{ method = 'spatiotemporal' }]\ngrid.cell_minutes = 30\n[datras]\nfile = 'exchange.csv'\nspecies = 'cod'\n";

    public static string Haul(int number, string type = "R", string valid = "V", string effort = "3600,-9,80,20", int standard = 1) =>
        FormattableString.Invariant($"HH,1,SCO,S1,GOV,7,{number},2009,2,3,0744,30,{56 + number % 4 * 0.3},{1 + number / 4 * 0.4},-9,-9,{60 + number},{valid},{standard},1,{type},{effort}");

    /// <param name="amounts">TotalNo, SubFactor, CatCatchWgt, LngtCode, LngtClass and HLNoAtLngt.</param>
    public static string Length(int haul, string amounts, string species = "164712", string category = "1,-9,1") => $"HL,1,SCO,S1,GOV,7,{haul},2009,{species},{category},{amounts}";

    /// <summary>These hauls, and plain ones up to number 16, of which those from 13 up caught one fish.</summary>
    public static string Of(string[] hauls, params string[] lengths) => string.Join("\r\n", (string[])
    [
        "RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,month,Day,TimeShot,HaulDur,ShootLat,ShootLong,HaulLat,HaulLong,Depth,HaulVal,StdSpecRecCode,BycSpecRecCode,DataType,Distance,GroundSpeed,DoorSpread,WingSpread",
        .. hauls, .. Enumerable.Range(hauls.Length + 1, 16 - hauls.Length).Select(number => Haul(number)),
        "RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,SpecCode,SpecVal,Sex,CatIdentifier,TotalNo,SubFactor,CatCatchWgt,LngtCode,LngtClas,HLNoAtLngt",
        .. lengths, .. Enumerable.Range(13, 4).Select(number => Length(number, "1,1,300,1,30,1")),
    ]);
}
