// A duration in the notation of ISO 8601, to seconds. Years and months, which have no fixed length, are left out.

{{
  const sum = (parts) => parts.reduce((total, part) => total + (part ?? 0), 0);
}}

Duration = "P" &[0-9T] parts:(Weeks? Days? Time?) [ \t\r\n]* { return sum(parts); }

Time = "T" &[0-9] parts:(Hours? Minutes? Seconds?) { return sum(parts); }

Weeks   = count:Number "W" { return count * 7 * 86400; }
Days    = count:Number "D" { return count * 86400; }
Hours   = count:Number "H" { return count * 3600; }
Minutes = count:Number "M" { return count * 60; }
Seconds = @Number "S"

Number "number" = [0-9]+ ("." [0-9]+)? { return parseFloat(text()); }
