//! Tables for people.

/// A table of text, which prints with its columns lined up. Its wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    title: &'static str,
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(
        title: &'static str,
        columns: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = impl Into<Vec<String>>>,
    ) -> Self {
        let columns = columns.into_iter().map(Into::into).collect();
        Self { title, columns, rows: rows.into_iter().map(Into::into).collect() }
    }

    /// What it shows.
    pub fn title(&self) -> &str {
        self.title
    }

    /// The headings of its columns.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// Its rows, each with a cell for each column.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.rows
    }
}

impl std::fmt::Display for Table {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let lines = std::iter::once(&self.columns).chain(&self.rows);
        let width = |column: usize| lines.clone().map(|line| line[column].chars().count()).max();
        let widths: Vec<usize> = (0..self.columns.len()).filter_map(width).collect();
        writeln!(formatter, "{}", self.title)?;
        for line in lines {
            let pad = |(cell, width): (&String, &usize)| {
                format!("  {cell}{}", " ".repeat(width - cell.chars().count()))
            };
            let cells: String = line.iter().zip(&widths).map(pad).collect();
            writeln!(formatter, "{}", cells.trim_end())?;
        }
        Ok(())
    }
}
