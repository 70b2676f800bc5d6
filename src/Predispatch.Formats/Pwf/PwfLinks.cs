using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Pwf;

/// <summary>Puts each HVDC pole together from the five blocks that describe it.</summary>
internal static class PwfLinks
{
    public static List<LinkRecord> Read(PwfScript script, Remarks remarks)
    {
        Dictionary<int, int> linkOfDcBus = [];
        foreach (Card card in Additions(script, "DCBA", remarks))
        {
            linkOfDcBus[card.Key(1, 4, "DC bus")] = card.Integer(72, 75, "link number") ?? 1;
        }

        Dictionary<int, Card> controls = [];
        foreach (Card card in Additions(script, "DCCV", remarks))
        {
            controls[card.Key(1, 4, "converter number")] = card;
        }

        ILookup<int, Card> lines = Additions(script, "DCLI", remarks).ToLookup(card => linkOfDcBus.GetValueOrDefault(card.Key(1, 4, "DC bus"), -1));
        ILookup<int, Converter> converters = Additions(script, "DCNV", remarks)
            .Select(card => Converter.Read(card, controls))
            .ToLookup(converter => linkOfDcBus.GetValueOrDefault(converter.DcBus, -1));

        List<LinkRecord> links = [];
        HashSet<int> numbers = [];
        foreach (Card card in Additions(script, "DELO", remarks))
        {
            int number = card.Key(1, 4, "link number");
            if (!numbers.Add(number))
            {
                throw card.Line.Fault($"DC link {number} is written twice. Give each link its own number.", "DuplicateElement");
            }

            if (converters[number].OrderBy(converter => converter.Inverts).ToArray() is [{ Inverts: false } rectifier, { Inverts: true } inverter])
            {
                links.Add(Link(card, rectifier, inverter, [.. lines[number]]));
            }
            else
            {
                remarks.Count("DC links skipped because they do not have one rectifier and one inverter", $"DELO {number}");
            }
        }

        foreach (Converter converter in converters.Where(link => !numbers.Contains(link.Key)).SelectMany(link => link))
        {
            remarks.Count("Converters skipped because they belong to no DELO link", $"bus {converter.AcBus} to DC bus {converter.DcBus}");
        }

        return links;
    }

    private static IEnumerable<Card> Additions(PwfScript script, string code, Remarks remarks)
    {
        foreach (Card card in script.Take(code))
        {
            if (card.Operation(6) == PwfOperation.Add)
            {
                yield return card;
            }
            else
            {
                remarks.Count("Changes to DC links skipped", card.Line.Brief);
            }
        }
    }

    private static LinkRecord Link(Card link, Converter rectifier, Converter inverter, Card[] lines)
    {
        double kilovolts = link.Number(8, 12, "DC voltage") ?? 0;

        // The slack converter follows the other one, which therefore holds the schedule.
        Converter leader = rectifier.Control is not { } control || (control[8] == 'F' && inverter.Control is not null) ? inverter : rectifier;
        double setting = Math.Abs(leader.Control?.Number(12, 16, "set value") ?? 0);
        double?[] ratings = [link.Number(14, 18, "base power"), .. lines.Select(line => line.Number(61, 64, "capacity"))];
        return new LinkRecord(rectifier.AcBus, inverter.AcBus, link.Line)
        {
            Scheduled = leader.Control?[10] == 'C' ? setting * kilovolts / 1000 : setting,
            MeteredAtInverter = leader.Inverts && leader.Control?[10] != 'C',
            Rating = ratings.Where(rating => rating is > 0 and not 9999).Min(),
            Ohms = lines.Sum(line => line.Number(18, 23, "resistance") ?? 0),
            Kilovolts = kilovolts,
            InService = link.IsOn(43) ?? true,
        };
    }

    private sealed record Converter(int AcBus, int DcBus, bool Inverts, Card? Control)
    {
        public static Converter Read(Card card, Dictionary<int, Card> controls)
        {
            // Older files give the AC bus four columns, which moves the later fields one to the left.
            int left = card[24] == ' ' ? 1 : 0;
            return new Converter(
                card.Key(8, 12 - left, "AC bus"),
                card.Key(14 - left, 17 - left, "DC bus"),
                card.Flag(24 - left, "RI", "converter type") == 'I',
                controls.TryGetValue(card.Key(1, 4, "converter number"), out Card control) ? control : null);
        }
    }
}
