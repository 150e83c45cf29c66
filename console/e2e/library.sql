-- The source database of the browser tests.
CREATE TABLE author (id integer PRIMARY KEY, name text NOT NULL, country text);
CREATE TABLE book (
    id integer PRIMARY KEY,
    title text NOT NULL,
    shelf text UNIQUE,
    published date,
    author_id integer REFERENCES author
);
CREATE TABLE note (text text, link text);
CREATE VIEW loan AS SELECT n AS id, 1 + n % 4 AS book_id FROM generate_series(1, 100000) n;
CREATE VIEW endless AS SELECT 1 AS id FROM pg_sleep(3600);

INSERT INTO author VALUES (1, 'Ursula K. Le Guin', 'USA'), (2, '夏目漱石', 'Japan'), (3, 'Mark Twain', 'United States');
INSERT INTO book VALUES
    (1, 'The Dispossessed', '007', '1974-05-01', 1),
    (2, 'こころ', '1E5', '1914-09-20', 2),
    (3, 'Roughing It', '=1+1', '1872-02-01', 3),
    (4, 'The Lathe of Heaven', NULL, NULL, 1);
INSERT INTO note VALUES ('<img src=x onerror=alert(1)><b>bold</b>', 'javascript:alert(1)');
