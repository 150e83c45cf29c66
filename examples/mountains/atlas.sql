-- The survey. One ridge is not in mountain-names.csv, so it has no IRI and no triples.
CREATE TABLE peaks (name text PRIMARY KEY, height_m integer, prefecture text);
INSERT INTO peaks VALUES
  ('Mt. Fuji', 3776, 'Shizuoka'), ('Mt. Kita', 3193, 'Yamanashi'), ('Mt. Yari', 3180, 'Nagano'),
  ('Mt. Aso', 1592, 'Kumamoto'), ('Mt. Tate', NULL, 'Toyama'), ('Unsurveyed ridge', 4000, 'Nagano');
