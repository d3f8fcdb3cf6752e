//! The features that speak for or against a candidate.
//!
//! The number after each is its prior: a guess at its weight, which fitting starts from and is
//! pulled towards. A feature that real mistakes rarely show stays near it. A feature is 1 or 0,
//! unless its line says otherwise. "Log" of a count means the logarithm of one more than it.

macro_rules! features {
    ($($(#[$about:meta])* $family:ident { $($(#[$line:meta])* $feature:ident = $prior:literal,)* })*) => {
        /// A family of features.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Family {
            $($(#[$about])* $family,)*
        }

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Feature {
            $($($(#[$line])* $feature,)*)*
        }

        impl Feature {
            pub const ALL: [Self; [$($($prior,)*)*].len()] = [$($(Self::$feature,)*)*];

            pub fn name(self) -> &'static str {
                [$($(stringify!($feature),)*)*][self as usize]
            }

            pub fn prior(self) -> f32 {
                [$($($prior,)*)*][self as usize]
            }

            pub fn family(self) -> Family {
                match self {
                    $($(Self::$feature)|* => Family::$family,)*
                }
            }
        }
    };
}

features! {
    /// Which roles of token are inserted, deleted or replaced.
    Shape {
        /// Inserts an opening bracket.
        InsertOpener = -5.0,
        /// Inserts a keyword that opens a pair, such as `begin`.
        InsertOpeningWord = -6.0,
        /// Inserts a closing bracket or keyword, or a run of them.
        InsertCloser = -3.5,
        /// Inserts a separator or a terminator.
        InsertStop = -3.5,
        /// Inserts any other keyword.
        InsertKeyword = -5.0,
        /// Inserts a keyword that starts a construct, which counts instead.
        InsertLeadingKeyword = -7.0,
        /// Inserts an operator.
        InsertOperator = -5.5,
        /// Inserts an operator that only a name can follow.
        InsertSelector = -5.5,
        /// Makes up a name or a value.
        InsertContent = -7.0,
        /// Inserts a pair of brackets with nothing between them.
        InsertEmptyPair = -6.5,
        /// That pair comes after a name, as in a call.
        EmptyPairAfterName = 2.0,
        /// The number of inserted tokens after the first, with a run of closers as one.
        InsertedRun = 1.0,
        /// The logarithm of the number of closers that are inserted together.
        ClosingRun = -2.0,
        /// Deletes an opening bracket.
        DeleteOpener = -5.0,
        /// Deletes a keyword that opens a pair.
        DeleteOpeningWord = -8.0,
        /// Deletes a closing bracket or keyword.
        DeleteCloser = -4.0,
        /// Deletes a separator or a terminator.
        DeleteStop = -5.0,
        /// Deletes any other keyword.
        DeleteKeyword = -6.5,
        /// Deletes an operator.
        DeleteOperator = -6.0,
        /// Deletes a name or a value.
        DeleteContent = -6.0,
        /// Deletes text that is no token.
        DeleteInvalid = -3.0,
        /// Deletes a quote that has no partner, which counts instead.
        DeleteQuote = -4.5,
        /// Deletes a pair of brackets with nothing between them.
        DeleteEmptyPair = -7.0,
        /// The number of deleted tokens after the first.
        DeletedRun = 2.0,
        /// Puts a placeholder for a name or a value in place of a token.
        ReplaceByContent = -10.0,
        /// Puts a keyword or punctuation in place of text that is no token.
        ReplaceInvalid = -6.0,
        /// Puts a keyword in place of a name or a value.
        ReplaceNameByKeyword = -9.0,
        /// Puts punctuation in place of a name or a value.
        ReplaceNameByMark = -9.0,
        /// Puts one keyword in place of another.
        ReplaceKeyword = -7.5,
        /// Puts punctuation in place of a keyword.
        ReplaceKeywordByMark = -10.0,
        /// Puts a keyword in place of punctuation.
        ReplaceMarkByKeyword = -9.0,
        /// Puts one opening bracket in place of another.
        ReplaceOpener = -6.0,
        /// Puts one closing bracket in place of another.
        ReplaceCloser = -4.5,
        /// Puts one separator or terminator in place of another.
        ReplaceStop = -5.0,
        /// Puts one operator in place of another.
        ReplaceOperator = -8.0,
        /// Puts a separator or a terminator in place of an operator.
        ReplaceOperatorByStop = -7.5,
        /// Puts an operator in place of a separator or a terminator.
        ReplaceStopByOperator = -8.0,
        /// Puts a closing bracket in place of a separator or a terminator.
        ReplaceStopByCloser = -7.5,
        /// Puts any other punctuation in place of punctuation.
        ReplaceOther = -9.0,
        /// Two tokens change places.
        Swap = -7.0,
        /// A further splice that is none of those below.
        FurtherSplice = -1.0,
        /// Two splices insert a pair of brackets.
        PairAdded = 3.0,
        /// The same, with separators between the items that they hold.
        ItemsWrapped = 7.0,
        /// They hold the whole input, which was several texts.
        WholeTextWrapped = 5.0,
        /// They hold whole lines, which are deeper than those on both sides.
        IndentedRunWrapped = 3.0,
        /// Two splices delete a pair of brackets.
        PairRemoved = 2.0,
        /// That pair made a list, and did not merely group.
        ListUnwrapped = -2.5,
        /// Two splices exchange a pair of brackets for another.
        PairExchanged = 5.0,
        /// One splice deletes a token, and another inserts it elsewhere.
        TokenMoved = 2.0,
        /// A further splice does the same as the one before it.
        SameAgain = 2.5,
        /// A further splice comes right after a token that was finished.
        ClosingAfterToken = 2.0,
        /// It inserts a token that has just gone into a string or a comment.
        SwallowedAndInserted = -4.0,
        /// The same replacement is made all along a line, and weighed only once.
        ReplacedThroughout = 0.0,
        /// The same edit is made on later lines, and weighed only once.
        RepeatedOnLaterLines = -1.0,
        /// A keyword is respelled in several places, and weighed only once.
        RespelledThroughout = 0.0,
    }
    /// Which change to the text within tokens it is.
    Text {
        /// Adds a string's closing quote.
        ClosingQuoteAdded = -1.5,
        /// Adds a string's opening quote.
        OpeningQuoteAdded = -2.0,
        /// Adds both quotes.
        QuotesAdded = -8.0,
        /// Exchanges one quote, so that it matches the other.
        QuoteExchanged = -1.0,
        /// That quote is the opening one.
        OpeningQuoteExchanged = -1.0,
        /// Exchanges another language's quotes for this one's.
        QuotesExchanged = 1.0,
        /// Deletes a quote.
        QuoteDropped = -4.5,
        /// That quote stood twice.
        QuoteWasDoubled = 3.0,
        /// Moves a closing quote over what touches it.
        QuoteMoved = -4.0,
        /// Takes the quotes off a name.
        QuotesRemoved = -5.0,
        /// Escapes quotes inside a string.
        InnerQuotes = -4.0,
        /// Their number is odd.
        OddInnerQuote = 0.0,
        /// Each of them touches a word on its inner side.
        InnerQuotesHugWords = 1.5,
        /// Two of them enclose several words, which would be no code.
        InnerQuotesAroundPhrase = 2.0,
        /// One stands between two letters.
        Apostrophe = 2.0,
        /// The number of them that stand where a string would start or end.
        InnerQuoteAtBoundary = -2.0,
        /// Mends escapes that the language does not have, or escapes control characters.
        BadEscapes = 0.0,
        /// Also doubles the escape characters that happened to be valid.
        AllEscapesDoubled = 0.3,
        /// Drops the escape characters in place of doubling them.
        EscapeDropped = -2.5,
        /// Escapes line breaks in a string.
        LineBreaksEscaped = -2.0,
        /// The mended string is empty.
        EmptyString = -3.0,
        /// The same string stands elsewhere in the input.
        KnownString = 2.0,
        /// The closing quote goes at the end of its line.
        StringEndsLine = 0.5,
        /// The mended string ends in a separator or an opening bracket.
        StringEndsInStop = -2.5,
        /// It ends in white space.
        StringEndsInSpace = -1.5,
        /// It starts with a separator or a bracket.
        StringStartsWithStop = -2.5,
        /// Its brackets do not match.
        StringUnbalanced = -2.5,
        /// The number of added quotes that touch a word or an operator outside of the string.
        QuoteInMidWord = -1.5,
        /// The added closing quote stands just before another quote.
        PairsWithLaterQuote = -1.5,
        /// Log of the separators that go into the string.
        StopsSwallowed = -1.0,
        /// Log of the names that go into it, and are code on other lines.
        KnownNamesSwallowed = -1.5,
        /// Log of the names that come out of a string, and stand nowhere else.
        NewNamesReleased = -2.0,
        /// What gets both quotes holds text that is no token.
        QuotesInvalidText = 3.0,
        /// That text has letters or digits.
        QuotesInvalidWord = 2.0,
        /// It starts with a valid escape.
        QuotesEscape = 3.0,
        /// Log of the words in it that cannot stand side by side.
        QuotesProse = 2.5,
        /// It starts with an operator that the parser refused, and that touches the next token.
        QuotesFromOperator = 4.0,
        /// It is all in one pair of brackets.
        QuotesAroundPair = -5.0,
        /// They take in a separator that the parser had read, and the item before it.
        QuotesJoinItems = -3.0,
        /// Ends a comment, or another token that lacks its closing punctuation.
        Unclosed = -1.5,
        /// Adds the letters or digits that a token lacks.
        WordFinished = -4.0,
        /// Log of the line breaks that go into the finished token.
        UnclosedLines = -1.0,
        /// The token is finished at the end of a text, which was cut off.
        FinishedAtEnd = 2.0,
        /// Drops the end of an invalid token.
        TokenCutShort = -2.0,
        /// Drops its start.
        TokenBeheaded = -2.5,
        /// Drops one character from its middle.
        CharacterDropped = -3.0,
        /// The logarithm of the number of characters that go.
        CharactersDropped = -1.5,
        /// Puts a digit before an invalid token.
        FirstCharacterAdded = -1.0,
        /// Parts a keyword from what it has run into.
        RunTogether = -3.0,
        /// That other part is a keyword, a number or a name in use.
        KnownParts = 3.0,
        /// Joins two tokens into a keyword or an operator.
        SplitLiteral = -1.5,
        /// Joins them the other way round.
        CharactersSwapped = -1.5,
        /// Puts an operator in place of two marks, one of which it has.
        OperatorMistyped = -5.5,
        /// Joins two tokens into a name or a number.
        SplitName = -8.0,
        /// Links two names with `_`.
        NamesLinked = -8.0,
        /// Drops an invalid character from the middle of a name.
        InvalidInName = -1.0,
        /// Puts `_` for an operator in the middle of a name.
        OperatorInName = -7.0,
        /// The joined name is in use.
        KnownWhole = 5.0,
        /// A keyword goes into the joined name.
        KeywordInName = -3.0,
        /// Respells a keyword that is used as a name.
        ReservedWord = -6.0,
        /// Punctuation follows it on its line.
        ReservedBeforePunctuation = 2.0,
        /// It starts its line.
        ReservedStartsLine = -1.5,
        /// It follows a word on its line.
        ReservedAfterWord = -0.5,
        /// It touches a selector, as a member does.
        ReservedAfterSelector = 4.0,
        /// It follows a separator, and an operator, a separator or a closer follows it.
        ReservedInList = 2.0,
        /// It is a value, as `null` is.
        ReservedValue = -3.0,
        /// The parser takes it as a keyword there.
        ReservedWhereItFits = -2.0,
        /// Puts ASCII in place of characters that look like it.
        LookAlike = 0.0,
        /// Exchanges the first and the last character of a comment.
        CommentMistyped = -1.0,
        /// Turns the rest of a line into a comment.
        Prose = -9.0,
        /// Log of its tokens.
        ProseTokens = -1.5,
        /// Log of its words that cannot stand side by side.
        ProseClashes = 4.0,
        /// Log of its names that stand elsewhere too.
        ProseKnownNames = -1.0,
        /// Such words are most of it.
        MostlyWords = 4.0,
        /// It starts with the first character of a comment's mark.
        HalfCommentMark = 5.0,
        /// It starts with an invalid or a doubled mark, which the parser refused.
        ForeignCommentMark = 5.0,
    }
    /// How lines are moved, joined or split, in a language with a layout.
    Lines {
        /// Inserts a line end, or the edge of a block, among other tokens.
        InsertLayout = -4.0,
        /// Deletes one.
        DeleteLayout = -6.0,
        /// The new line end is one that the text has, and that brackets had hidden.
        LineEndAtBreak = 3.0,
        /// Moves lines to a deeper level.
        LinesIndented = -3.0,
        /// Moves lines to an outer level.
        LinesDedented = -3.0,
        /// Takes indentation that matches no block for that of one.
        LinesAligned = -1.0,
        /// How many levels they move beyond the least.
        FurtherLevels = -2.0,
        /// Changes one edge of a block, and leaves the other for later.
        LoneEdge = -1.5,
        /// Log of the lines that move, after the first.
        LinesMoved = -0.5,
        /// They go to the end of their block.
        MoveEndsWithBlock = 1.0,
        /// They go to the end of the text.
        MoveEndsWithText = 0.0,
        /// A blank line comes after them.
        MoveEndsAtBlankLine = 1.5,
        /// The line after them starts as the one before them does.
        MoveEndsAtSibling = 1.5,
        /// They are one statement.
        MoveOfOneStatement = 0.5,
        /// The block that the last of them opens stays where it is.
        MoveLeavesBlock = 0.0,
        /// Makes up a block where none follows.
        BlockFilled = -6.0,
        /// Makes one statement of several lines.
        LinesContinued = -6.0,
        /// The later ones are indented.
        IndentedLinesContinued = 2.0,
        /// Leaves a line end in a statement outside of any brackets.
        BreakBared = -4.0,
    }
    /// How near the old text is to the new, and how much of it is lost.
    Spelling {
        /// Log of the other uses of a name that is deleted or changed.
        KnownName = -0.7,
        /// Log of the bytes of names and values that are thrown away.
        LettersLost = -1.0,
        /// Deletes a very short name that stands nowhere else.
        StrayLetters = 2.5,
        /// Deletes a name or a number of one character that ends its line, and is oddly spaced.
        StrayKeystroke = 1.5,
        /// The name is one slip from the keyword that replaces it.
        MisspelledKeyword = 6.0,
        /// That keyword has more than three letters.
        MisspelledLongKeyword = 3.0,
        /// The two differ only in letter case.
        WrongCase = 3.0,
        /// The name is the start of the keyword.
        KeywordBegun = 3.0,
        /// The name is that keyword, with another stuck to it.
        KeywordsFused = 8.0,
        /// Two keywords are one slip apart.
        KeywordMistyped = 2.0,
        /// One of two keywords starts or ends with the other, as `elseif` does with `if`.
        KeywordWithinKeyword = 3.5,
        /// The old and the new character are on the same key.
        SameKey = 2.0,
        /// They are on keys side by side.
        NextKey = 1.5,
        /// The new operator is the old one and one more character.
        CutShort = 2.5,
        /// The old operator is the new one and one more character.
        Overlong = 2.5,
        /// The two are as long, and differ in one character.
        OneCharacterOff = 2.0,
        /// One is the other twice.
        Doubled = 1.0,
    }
    /// How far the parse gets.
    Reach {
        /// Another candidate gets further before its next error.
        FallsShort = -5.5,
        /// It also fails within 30 tokens.
        FailsWithin30 = -1.0,
        /// It also fails within 3 tokens.
        FailsWithin3 = -1.5,
        /// It also fails on the same line.
        FailsOnSameLine = -1.0,
    }
    /// How far before the error a splice is.
    Distance {
        /// It is at the token that stopped the parser.
        AtError = 0.0,
        /// It is at the token before that.
        JustBeforeError = 0.0,
        /// Log of the tokens from it to the error.
        TokensBack = -1.0,
        /// The same for a splice of a bracket, which counts instead.
        BracketBack = -0.5,
        /// The same for a bracket or a keyword at a line break, some lines back.
        BlockBack = -0.2,
        /// Log of the lines from it to the error.
        LinesBack = 0.0,
    }
    /// Where it stands on its line, and among its neighbours.
    Place {
        /// An insertion goes where there are two spaces, or one at the end of a line.
        FillsHole = 0.5,
        /// It goes at the end of a text that stops in the middle of a line.
        FinishesCutText = 1.0,
        /// The new token's kind stands nowhere else.
        NeverUsed = -0.5,
        /// The logarithm of that kind's share among the author's tokens of its role.
        ShareOfRole = 0.3,
        /// The logarithm of the number of tokens of that role that would do as well there.
        Rivals = -0.3,
        /// A separator or a terminator is inserted at the end of a line.
        StopEndsLine = 1.5,
        /// It is inserted before a closer on the same line.
        StopBeforeCloser = 0.0,
        /// It is inserted beside another.
        StopBesideStop = -1.5,
        /// A closer is inserted at the error.
        CloserAtError = 0.5,
        /// That error is at the end of the input, which counts instead.
        CloserAtEnd = 0.0,
        /// A closer is inserted at a line break.
        CloserAtLineBreak = 0.5,
        /// That break has a blank line.
        CloserAtBlankLine = 0.0,
        /// The next line is shallower, and starts with no closer.
        CloserAtDedent = 1.0,
        /// The line before leaves a bracket open, and the next is no deeper.
        CloserEndsOpenLine = 1.0,
        /// The next line is deeper.
        CloserBeforeIndent = -1.0,
        /// A closer is inserted after another on the same line.
        CloserAfterCloser = 0.0,
        /// A closer is inserted before an operator.
        CloserBeforeOperator = -1.0,
        /// That closer is a keyword.
        ClosingWordBeforeOperator = -3.0,
        /// A closer is inserted before a separator or a terminator.
        CloserBeforeStop = 0.0,
        /// An opener is inserted at a line break.
        OpenerAtLineBreak = 0.0,
        /// An opener is inserted after a name that starts its line, as a call has it.
        OpenerAfterFirstName = 2.0,
        /// It is inserted after a closer.
        OpenerAfterCloser = -2.0,
        /// It is inserted after a keyword.
        OpenerAfterKeyword = 0.5,
        /// An opener is inserted beside another.
        OpenerBesideOpener = 0.0,
        /// An operator is inserted at a line break.
        OperatorAtLineBreak = -0.5,
        /// A keyword is inserted at a line break.
        KeywordAtLineBreak = 0.0,
        /// An operator is inserted between an operand and a name or a value that touch.
        GluedWords = 0.0,
        /// A name is made up after a selector that nothing touches: the author is still typing.
        MemberMissing = 5.0,
        /// A name or a value is made up between two brackets.
        ContentInBrackets = 1.0,
        /// One is made up after another.
        ContentAfterContent = -3.0,
        /// A deletion takes a whole line.
        DeleteWholeLine = 0.5,
        /// That line is one bracket, which counts instead.
        DeleteLoneBracket = 1.0,
        /// A deleted opener starts or ends its line.
        DeleteOpenerAtLineBreak = -1.0,
        /// It takes the end of a line.
        DeleteLineEnd = 0.5,
        /// It takes the start of a line.
        DeleteLineStart = 0.0,
        /// What is deleted stands twice in a row.
        DeleteTwin = 3.5,
        /// The same for a bracket, which counts instead.
        DeleteTwinBracket = 0.5,
        /// A deleted separator or terminator follows another, or a closer.
        DeleteSecondStop = 0.5,
        /// It comes before another, or a closer.
        DeleteTrailingStop = 1.5,
        /// A deleted operator or keyword has its left operand, and no right one.
        DeleteDangling = 2.0,
        /// It follows a different one.
        DeleteSecondOperator = 0.5,
        /// A deleted keyword starts its line.
        DeleteLeadingKeyword = -1.0,
        /// A deleted closer comes before an operator.
        DeleteCloserInside = 0.0,
        /// The deleted token's kind stands nowhere else.
        DeleteOnlyUse = 0.5,
        /// Deleting an invalid character leaves a name that stands nowhere else.
        BaresNewName = -2.0,
        /// The same for a quote, on either side of the name.
        QuoteTouchedNewName = -2.5,
        /// A replacement by a separator, a terminator or a closer ends its line.
        ReplacementEndsLine = 0.5,
        /// The number of line breaks within what is deleted.
        LinesJoined = -2.0,
    }
    /// The white space beside it, by the author's own habits. Each is the logarithm of a chance.
    Spacing {
        /// That an inserted token, if it was lost, left the gap that is there.
        SpacingWith = 0.6,
        /// That the neighbours of a deleted token have the gap that they are left with.
        SpacingWithout = 0.4,
        /// That a replacement has the old token's gaps.
        SpacingInstead = 0.4,
        /// That the old tokens have their gaps.
        SpacingBefore = -0.2,
    }
    /// The indentation. Misfits count as the log of how many more there are than the fewest.
    Layout {
        /// Misfit: a closer starts a line, and is out of line with its construct.
        CloserOutOfLine = -1.0,
        /// Misfit: the same for a keyword such as `else`.
        KeywordOutOfLine = -1.0,
        /// Misfit: a line that starts with an operator is no deeper than its construct.
        ContinuationTooShallow = -0.7,
        /// Misfit: a part of a construct is no deeper than the construct.
        PartTooShallow = -1.0,
        /// Misfit: an item of a list is deeper than the last.
        ItemTooDeep = -0.7,
        /// Misfit: it is shallower.
        ItemTooShallow = -0.7,
        /// Misfit: a closer in the middle of a line closes something from an earlier line.
        CloserInMidLine = -0.5,
        /// All the misfits, times how tidy the rest of the text is, from 0 to 1.
        MisfitsInTidyText = -1.5,
        /// How tidy the rest is, if there is any misfit more than the fewest.
        MisfitInTidyText = -1.0,
        /// A new closer closes something on its own line.
        ClosesOwnLine = 0.5,
        /// That is a block with its body, and the next line is no deeper.
        ClosesOneLineBlock = 2.5,
        /// A new closer changes what the next operator applies to.
        CloserRegroups = 0.0,
        /// A new token is a fixed part of a construct that has begun, as `then` is.
        FixedPart = 1.5,
        /// A new terminator is a whole item by itself, as in `if (a);`.
        EmptyItem = -1.0,
        /// A statement or the like starts in mid-line at the splice, and the one before it started a line.
        ItemInMidLine = -2.0,
    }
    /// The changed line's brackets. Each counts how many more there are than before.
    Brackets {
        /// Pairs that hold nothing but another pair.
        NeedlessPair = -1.5,
        /// Pairs that group a single operand, and so do nothing.
        LoneOperand = -1.5,
        /// Calls with as many arguments as the same name has elsewhere.
        UsualArity = 0.7,
        /// Calls of a name that has only other numbers of arguments elsewhere.
        UnusualArity = -0.7,
        /// Lines that open or close a bracket in their middle, and have not its partner.
        UnbalancedLine = -1.0,
        /// Operators right inside the brackets of a call or an index.
        OperatorInCall = -0.3,
        /// Those that stand in no such brackets on other lines.
        StrangeOperatorInCall = -0.7,
    }
    /// What the rest of the input looks like.
    Habits {
        /// The log-likelihood of the kinds at the splice, by the input's n-grams, above the usual.
        OwnLikelihood = 0.25,
        /// The same without the splice.
        OwnLikelihoodBefore = -0.15,
        /// Log of how often the first new token, or else the next, stands in the same construct nearby.
        ConstructSeen = 0.3,
        /// It never does.
        ConstructUnseen = -0.3,
        /// The share of a neighbouring name's other uses that have its new neighbour.
        CoOccurrence = 1.0,
        /// The share that have its old one.
        CoOccurrenceBefore = -1.0,
        /// Some other use has the new neighbour.
        CoOccurrenceSeen = 0.3,
        /// Log of its other uses, if none has.
        CoOccurrenceUnseen = -0.3,
        /// The share of the runs of three texts across the splice that stand elsewhere too.
        Phrases = 1.0,
        /// The same without the splice.
        PhrasesBefore = -1.0,
        /// Log of the line's tokens, if another line has the same kinds.
        LineShapeSeen = 0.5,
        /// The same, if another has the same texts.
        LineSeen = 0.3,
        /// Log of its tokens, if another line had the same kinds before the splice.
        LineShapeSeenBefore = -0.3,
        /// The same, if another had the same texts.
        LineSeenBefore = -0.2,
    }
    /// The model's n-grams.
    Grams {
        /// The log-likelihood of the kinds at the splice, above the usual.
        Likelihood = 0.3,
        /// The same without the splice.
        LikelihoodBefore = -0.2,
    }
    /// The model's counts of mistakes.
    Slips {
        /// The logarithm of how much more often than usual people make this slip.
        SlipFrequency = 0.3,
        /// The same again, beside these neighbours.
        SlipNeighbours = 0.2,
        /// Log of how often it was seen beside the rarer of the two.
        SlipSeenBeside = 0.1,
        /// Log of how often it was seen between both.
        SlipSeenBetween = 0.2,
    }
    /// What foretells whether a fix is right. These give its confidence, and not its rank.
    Confidence {
        /// Always 1.
        Base = 0.0,
        /// The log-odds of its share of all the candidates' probability.
        Share = 0.7,
        /// The same, where they are above 0.
        ShareAboveEven = 0.0,
        /// Its score.
        Score = 0.0,
        /// The part of its score that says how usual such a mistake is.
        EditScore = 0.0,
        /// The part that comes from the author's habits.
        HabitScore = 0.0,
        /// The part that comes from the model.
        ModelScore = 0.0,
        /// The logarithm of how much text shows the author's habits, beside a short program.
        TextSize = 0.0,
        /// How well the text around the error is indented, from 0 to 1.
        Tidiness = 0.0,
        /// The log-odds of the share, times the tidiness.
        ShareInTidyText = 0.0,
        /// The log-odds of the share, times the size.
        ShareInLongText = 0.0,
        /// The parser stops again within sight.
        LeavesError = -0.5,
        /// Another error lies just before this one.
        FollowsError = -1.0,
        /// It throws away a name or a value.
        LosesWords = -0.5,
        /// It makes one up.
        MakesUpWords = -2.0,
        /// It has more than one splice.
        HasSeveralEdits = 0.0,
        /// It moves or joins lines.
        MovesLines = -0.5,
        /// It changes text within tokens.
        ChangesText = 0.0,
        /// It deletes nothing.
        OnlyInserts = 0.0,
        /// It puts in a separator or a terminator.
        AddsStop = 0.0,
        /// That is a whole item by itself.
        AddsEmptyItem = -1.0,
        /// It puts in a closer.
        AddsCloser = 0.0,
        /// It puts in an operator.
        AddsOperator = 0.0,
        /// It puts ASCII in place of look-alikes.
        MendsLookAlike = 1.0,
    }
}
