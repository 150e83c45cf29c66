CREATE TABLE scores (id integer PRIMARY KEY, team text, points integer);
INSERT INTO scores VALUES (3, 'a', 5), (1, 'a', 9), (2, 'b', NULL), (4, 'b', 0);
