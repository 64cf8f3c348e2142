// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LibString} from "solady/src/utils/LibString.sol";
import {Exercise, OptionTerms} from "../finance/Debt.sol";
import {DefaultState, DefaultTerms, IDefaults} from "../finance/IDefaults.sol";
import {Schedules} from "../finance/Schedule.sol";
import {Status} from "../finance/Standing.sol";
import {TableSummary, TableTerms} from "../finance/table/ITable.sol";
import {
    BondCovenants,
    ClassTerms,
    IBondBook,
    IBondRenderer,
    seriesId,
    SeriesTerms
} from "../instruments/bond/IBondBook.sol";
import {IERC3475} from "../standards/erc3475/IERC3475.sol";
import {Certificate, Fact} from "./Certificate.sol";
import {DefaultFacts} from "./DefaultFacts.sol";
import {Currency, Figures} from "./Figures.sol";
import {Members} from "./Json.sol";
import {Control} from "./Legend.sol";
import {Metadata} from "./Metadata.sol";
import {Context, Renderer} from "./Renderer.sol";
import {TableFacts} from "./TableFacts.sol";

/// @title A bond series' metadata and certificate.
contract BondRenderer is Renderer, IBondRenderer {
    using TableFacts for TableSummary;

    struct Bond {
        uint256 classId;
        uint256 nonceId;
        ClassTerms class;
        SeriesTerms series;
        uint256 outstanding;
        /// Its date is zero until a call is announced, or it is accelerated.
        Exercise announced;
        uint16 putClosingDays;
        TableSummary table;
        DefaultState onDefault;
    }

    uint24 private constant ACCENT = 0x8a2f3c;

    function uri(IBondBook book, uint256 classId, uint256 nonceId) external view returns (string memory) {
        uint256 id = seriesId(classId, nonceId);
        Bond memory bond;
        (bond.classId, bond.nonceId) = (classId, nonceId);
        bond.series = book.seriesOf(classId, nonceId);
        bond.class = book.classOf(classId);
        bond.outstanding = IERC3475(address(book)).activeSupply(classId, nonceId);
        BondCovenants memory covenants = book.covenantsOf(id);
        (bond.putClosingDays, bond.onDefault.terms) = (covenants.putClosingDays, covenants.onDefault);
        (uint32 date, uint32 pricePpm) = book.repaymentOf(id);
        if (date != bond.series.maturity) bond.announced = Exercise(date, pricePpm);
        bond.table = book.tableSummaryOf(id);
        // It walks over every date that nobody has released yet.
        if (covenants.onDefault.lateRatePpm != 0 || covenants.onDefault.accelerates)
            bond.onDefault = IDefaults(address(book)).defaultOf(id, 0);

        Context memory context = _liveContext(book, id, bond.class.currency);
        context.clause = DefaultFacts.clause(bond.onDefault);
        Members memory rest;
        rest.raw("properties", _properties(context, bond));
        return
            Metadata.uri(
                string.concat(bond.class.name, ", series ", LibString.toString(nonceId)),
                DefaultFacts.joined(_description(bond, context.currency), context.clause),
                _draw(context, bond),
                rest
            );
    }

    /// @notice `previewWith`, for the powers that the book has.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @param class The programme's terms.
    /// @param series The series' terms.
    /// @param outstanding All that would then be outstanding, in base units of face; zero stamps it as not issued.
    /// @return The certificate, as SVG text.
    function preview(
        address book,
        string memory issuerName,
        uint256 classId,
        uint256 nonceId,
        ClassTerms memory class,
        SeriesTerms memory series,
        uint256 outstanding
    ) external view returns (string memory) {
        return previewWith(book, issuerName, _controlOf(book), classId, nonceId, class, series, outstanding);
    }

    /// @notice The SVG that the series would have if bonds were issued now, up to `outstanding`. Nothing is checked.
    /// @dev It leaves out the cash that issuing into a series which is funded ahead would add to the sum paid.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @param class The programme's terms.
    /// @param series The series' terms.
    /// @param outstanding All that would then be outstanding, in base units of face; zero stamps it as not issued.
    /// @return The certificate, as SVG text.
    function previewWith(
        address book,
        string memory issuerName,
        Control memory control,
        uint256 classId,
        uint256 nonceId,
        ClassTerms memory class,
        SeriesTerms memory series,
        uint256 outstanding
    ) public view returns (string memory) {
        TableTerms memory none;
        return previewTable(book, issuerName, control, classId, nonceId, class, series, outstanding, none);
    }

    /// @notice `previewWith`, for a new series that pays by `table`. With no rows, it is a series without one.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @param class The programme's terms.
    /// @param series The series' terms.
    /// @param outstanding All that would then be outstanding, in base units of face; zero stamps it as not issued.
    /// @param table Its rows, any floating rate, and any prepayment prices.
    /// @return The certificate, as SVG text.
    function previewTable(
        address book,
        string memory issuerName,
        Control memory control,
        uint256 classId,
        uint256 nonceId,
        ClassTerms memory class,
        SeriesTerms memory series,
        uint256 outstanding,
        TableTerms memory table
    ) public view returns (string memory) {
        DefaultTerms memory none;
        return previewOnDefault(book, issuerName, control, classId, nonceId, class, series, outstanding, table, none);
    }

    /// @notice `previewTable`, with the `onDefault` of the series' covenants.
    /// @param book The book's address, whether or not it exists yet.
    /// @param issuerName The name to show for the issuer.
    /// @param control The powers to show.
    /// @param classId The programme, counted from 1.
    /// @param nonceId The series, counted from 1 in its class.
    /// @param class The programme's terms.
    /// @param series The series' terms.
    /// @param outstanding All that would then be outstanding, in base units of face; zero stamps it as not issued.
    /// @param table Its rows, any floating rate, and any prepayment prices.
    /// @param onDefault What happens if it is not paid on time; all zero if nothing does.
    /// @return The certificate, as SVG text.
    function previewOnDefault(
        address book,
        string memory issuerName,
        Control memory control,
        uint256 classId,
        uint256 nonceId,
        ClassTerms memory class,
        SeriesTerms memory series,
        uint256 outstanding,
        TableTerms memory table,
        DefaultTerms memory onDefault
    ) public view returns (string memory) {
        Bond memory bond;
        bond.onDefault.terms = onDefault;
        (bond.classId, bond.nonceId, bond.class, bond.series) = (classId, nonceId, class, series);
        (bond.outstanding, bond.table) = (outstanding, TableFacts.draft(table));
        Context memory context = _draftContext(book, issuerName, control, class.currency);
        context.standing.status = outstanding == 0 || series.maturity == 0 ? Status.Unissued : Status.Active;
        context.standing.paid = _paidSoFar(book, _idOf(bond));
        context.clause = DefaultFacts.clause(bond.onDefault);
        return _draw(context, bond);
    }

    function _description(Bond memory bond, Currency memory currency) private pure returns (string memory) {
        string memory face = string.concat(Figures.money(bond.outstanding, currency), " of face");
        string memory lead = string.concat("Bonds due on ", Figures.date(bond.series.maturity), ", with ");
        if (bond.table.rowCount == 0)
            return string.concat(lead, face, " outstanding. Coupon: ", _coupon(bond.class), ".");
        Fact memory coupon = bond.table.coupon();
        lead = string.concat(lead, _principal(bond, currency), " of principal outstanding on ", face);
        return string.concat(lead, ". ", coupon.label, ": ", coupon.value, ".");
    }

    function _draw(Context memory context, Bond memory bond) private pure returns (string memory) {
        string memory nonce = LibString.toString(bond.nonceId);
        Certificate memory certificate = _blank(context, _idOf(bond), ACCENT, "Paid ");
        certificate.title = string.concat("Bond, Series ", nonce);
        certificate.subject = bond.class.name;
        string memory face = Figures.money(bond.outstanding, context.currency);
        certificate.figure = Fact("Outstanding face", face);
        certificate.serial = string.concat("class ", LibString.toString(bond.classId), unicode" · series ", nonce);

        bool hasTable = bond.table.rowCount != 0;
        uint256 columns = hasTable ? 4 : 3;
        certificate.upperRow = new Fact[](columns);
        certificate.upperRow[0] = hasTable ? bond.table.coupon() : Fact("Coupon", _coupon(bond.class));
        certificate.upperRow[1] = Fact("Issued", Figures.date(bond.series.issueDate));
        certificate.upperRow[2] = Fact("Maturity", Figures.date(bond.series.maturity));

        certificate.lowerRow = new Fact[](columns);
        certificate.lowerRow[0] =
            bond.announced.date == 0
                ? Fact("Callable", _right(bond.class.callable, bond.series.calls))
                : Fact(_ending(bond), Figures.date(bond.announced.date));
        certificate.lowerRow[1] = Fact("Puttable", _right(bond.class.puttable, bond.series.puts));
        if (bytes(bond.class.isin).length != 0) certificate.lowerRow[columns - 1] = Fact("ISIN", bond.class.isin);
        if (hasTable) {
            certificate.figure = Fact(
                string.concat("Outstanding principal, on ", face, " of face"),
                _principal(bond, context.currency)
            );
            (certificate.upperRow[3], certificate.lowerRow[2]) = (bond.table.repayment(), bond.table.prepayable());
        }
        return _engrave(context, certificate);
    }

    function _ending(Bond memory bond) private pure returns (string memory) {
        if (bond.onDefault.acceleratedOn != 0) return "Accelerated, due";
        return string.concat("Called at ", Figures.percent(bond.announced.pricePpm), " for");
    }

    /// @dev Instalments leave fractions of a cent. Until the first, it reads as the face does.
    function _principal(Bond memory bond, Currency memory currency) private pure returns (string memory) {
        uint256 exact = bond.table.principalOf(bond.outstanding);
        return exact == bond.outstanding ? Figures.money(exact, currency) : Figures.cents(exact, currency);
    }

    function _coupon(ClassTerms memory class) private pure returns (string memory) {
        if (class.frequency == 0) return "None";
        string memory period = " annual";
        if (class.frequency == 2) period = " semi-annual";
        if (class.frequency == 3) period = ", 3 times a year";
        if (class.frequency == 4) period = " quarterly";
        if (class.frequency == 6) period = ", 6 times a year";
        if (class.frequency == 12) period = " monthly";
        return string.concat(Figures.percent(class.couponPpm), period);
    }

    function _right(bool granted, OptionTerms memory option) private pure returns (string memory) {
        if (!granted) return "No";
        if (option.dates.length == 0) return "Yes";
        return string.concat(option.dates.length == 1 ? "On " : "From ", Figures.date(option.dates[0].date));
    }

    function _properties(Context memory context, Bond memory bond) private pure returns (string memory) {
        (ClassTerms memory class, SeriesTerms memory series) = (bond.class, bond.series);
        Members memory members = _sharedProperties(context, class.currency);
        members.text("className", class.name);
        members.number("classId", bond.classId);
        members.number("nonceId", bond.nonceId);
        if (bytes(class.isin).length != 0) members.text("isin", class.isin);
        members.number("couponPpm", class.couponPpm);
        members.number("frequency", class.frequency);
        members.number("durationMonths", class.durationMonths);
        members.big("denomination", class.denomination);
        members.date("issueDate", series.issueDate);
        members.date("maturity", series.maturity);
        members.text("dayCount", Schedules.nameOf(series.dayCount));
        members.big("cap", series.cap);
        members.big("outstanding", bond.outstanding);
        members.number("graceDays", series.graceDays);
        members.number("resaleFeeBps", series.resaleFeeBps);
        DefaultFacts.addTo(bond.onDefault, members);
        if (bond.onDefault.acceleratedOn != 0) {
            members.date("repaymentDate", bond.announced.date == 0 ? series.maturity : bond.announced.date);
        } else if (bond.announced.date != 0) {
            members.date("calledFor", bond.announced.date);
            members.number("callPricePpm", bond.announced.pricePpm);
        }
        members.raw("calls", Metadata.option(series.calls));
        members.raw("puts", Metadata.option(series.puts));
        if (bond.putClosingDays != 0) members.number("putClosingDays", bond.putClosingDays);
        if (bond.table.rowCount != 0) members.raw("table", bond.table.json(bond.outstanding));
        return members.close();
    }

    /// @dev Unlike `seriesId`, this takes any ids, as a preview must.
    function _idOf(Bond memory bond) private pure returns (uint256) {
        return (bond.classId << 128) | bond.nonceId;
    }
}
