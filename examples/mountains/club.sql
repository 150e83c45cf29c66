-- The climbing club's log. Its members spell a mountain as they please; mountain-names.csv ties the spellings together.
CREATE TABLE ascents (id integer PRIMARY KEY, party text NOT NULL, peak text, day date NOT NULL);
INSERT INTO ascents VALUES
  (1, 'red', 'FUJISAN', '2024-07-14'), (2, 'red', '富士山', '2025-08-02'), (3, 'blue', 'Mt. Fuji', '2025-07-20'),
  (4, 'blue', 'Kitadake', '2025-09-06'), (5, 'green', 'the hill behind the hut', '2025-05-01'),
  (6, 'green', NULL, '2025-05-02'), (7, 'red', 'Yarigatake', '2023-10-01');
