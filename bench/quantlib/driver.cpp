// QuantLib's side of the benchmark. Each line of input is a task and its numbers; each line of output is the
// milliseconds that the task's own work took, and its results. Times are days from today, ACT/365.
#include <chrono>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>

#include <ql/exercise.hpp>
#include <ql/experimental/models/hestonslvmcmodel.hpp>
#include <ql/experimental/processes/hestonslvprocess.hpp>
#include <ql/instruments/varianceswap.hpp>
#include <ql/math/optimization/levenbergmarquardt.hpp>
#include <ql/math/randomnumbers/rngtraits.hpp>
#include <ql/methods/montecarlo/multipathgenerator.hpp>
#include <ql/methods/montecarlo/pathgenerator.hpp>
#include <ql/models/equity/hestonmodelhelper.hpp>
#include <ql/models/marketmodels/browniangenerators/mtbrowniangenerator.hpp>
#include <ql/pricingengines/forward/replicatingvarianceswapengine.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/andreasenhugevolatilityinterpl.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/volatility/equityfx/blackvariancesurface.hpp>
#include <ql/termstructures/volatility/equityfx/fixedlocalvolsurface.hpp>
#include <ql/termstructures/volatility/equityfx/localconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>
#include <ql/version.hpp>

using namespace QuantLib;
using Numbers = std::vector<double>;

const Date today(11, March, 2026);
const Actual365Fixed act365;
const Size stepsAYear = 252;

class Stopwatch {
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();

 public:
  double ms() const {
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started).count();
  }
};

double next(std::istream& in) {
  double x;
  QL_REQUIRE(in >> x, "the task is short of numbers");
  return x;
}

Handle<Quote> quote(double x) { return Handle<Quote>(ext::make_shared<SimpleQuote>(x)); }

Handle<YieldTermStructure> flat(double rate) {
  return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, act365));
}

// v0, kappa, theta, xi, rho
ext::shared_ptr<HestonProcess> readHeston(std::istream& in, double spot) {
  const Numbers p{next(in), next(in), next(in), next(in), next(in)};
  return ext::make_shared<HestonProcess>(flat(0), flat(0), quote(spot), p[0], p[1], p[2], p[3], p[4]);
}

// spot, carry, days, count, then each strike and its vol. The carry goes in as the rate, since this engine's forward
// leaves out a dividend yield. Gives the strike in vol points.
Numbers varianceSwap(std::istream& in) {
  const double spot = next(in), carry = next(in);
  const Date expiry = today + Integer(next(in));
  Numbers strikes(Size(next(in)));
  Matrix vols(strikes.size(), 1);
  for (Size i = 0; i < strikes.size(); i++) {
    strikes[i] = next(in);
    vols[i][0] = next(in);
  }
  const auto surface =
      ext::make_shared<BlackVarianceSurface>(today, NullCalendar(), std::vector<Date>{expiry}, strikes, vols, act365);
  const auto process =
      ext::make_shared<BlackScholesMertonProcess>(quote(spot), flat(0), flat(carry), Handle<BlackVolTermStructure>(surface));
  const auto middle = std::lower_bound(strikes.begin(), strikes.end(), spot);
  const Numbers puts(strikes.begin(), middle + 1), calls(middle, strikes.end());
  const Stopwatch watch;
  VarianceSwap swap(Position::Long, 0.04, 1, today, expiry);
  swap.setPricingEngine(ext::make_shared<ReplicatingVarianceSwapEngine>(process, strikes[1] - strikes[0], calls, puts));
  const double variance = swap.variance();
  return {watch.ms(), 100 * std::sqrt(variance)};
}

// count, then each quote's days, strike and vol, on a forward of 1. Gives each quote's fitted price.
Numbers andreasenHuge(std::istream& in) {
  AndreasenHugeVolatilityInterpl::CalibrationSet quotes;
  std::vector<std::pair<Time, double>> places;
  for (Size left = Size(next(in)); left > 0; left--) {
    const double days = next(in), strike = next(in);
    const auto payoff = ext::make_shared<PlainVanillaPayoff>(strike < 1 ? Option::Put : Option::Call, strike);
    const auto option = ext::make_shared<VanillaOption>(payoff, ext::make_shared<EuropeanExercise>(today + Integer(days)));
    quotes.emplace_back(option, ext::make_shared<SimpleQuote>(next(in)));
    places.emplace_back(days / 365, strike);
  }
  const Stopwatch watch;
  AndreasenHugeVolatilityInterpl fit(quotes, quote(1), flat(0), flat(0));
  fit.calibrationError();
  Numbers result{watch.ms()};
  for (const auto& [t, strike] : places) {
    result.push_back(fit.optionPrice(t, strike, strike < 1 ? Option::Put : Option::Call));
  }
  return result;
}

// A starting model, count, then each quote's days, strike and vol, on a forward of 1. Gives the RMS error in vol points.
Numbers calibrateHeston(std::istream& in) {
  const auto model = ext::make_shared<HestonModel>(readHeston(in, 1));
  const auto engine = ext::make_shared<AnalyticHestonEngine>(model, 64);
  std::vector<ext::shared_ptr<CalibrationHelper>> helpers;
  for (Size left = Size(next(in)); left > 0; left--) {
    const double days = next(in), strike = next(in), vol = next(in);
    const auto helper = ext::make_shared<HestonModelHelper>(Period(Integer(days), Days), NullCalendar(), 1.0, strike, quote(vol),
                                                       flat(0), flat(0), BlackCalibrationHelper::ImpliedVolError);
    helper->setPricingEngine(engine);
    helpers.push_back(helper);
  }
  const Stopwatch watch;
  LevenbergMarquardt method(1e-8, 1e-8, 1e-8);
  model->calibrate(helpers, method, EndCriteria(400, 40, 1e-8, 1e-8, 1e-8));
  const double ms = watch.ms();
  double squares = 0;
  for (const auto& helper : helpers) squares += std::pow(helper->calibrationError(), 2);
  return {ms, 100 * std::sqrt(squares / helpers.size())};
}

double realizedVariance(const Path& path) {
  double sum = 0;
  for (Size i = 1; i < path.length(); i++) sum += std::pow(std::log(path[i] / path[i - 1]), 2);
  return sum;
}

// Times the paths alone. Gives the root of their mean realized variance, in vol points.
template <class NextPath>
Numbers overPaths(Size paths, NextPath nextPath) {
  double ms = 0, sum = 0;
  for (Size i = 0; i < paths; i++) {
    const Stopwatch watch;
    const Path& path = nextPath();
    ms += watch.ms();
    sum += realizedVariance(path);
  }
  return {ms, 100 * std::sqrt(sum / paths)};
}

Numbers twoFactorPaths(const ext::shared_ptr<StochasticProcess>& process, Size paths, BigNatural seed) {
  MultiPathGenerator<PseudoRandom::rsg_type> generator(process, TimeGrid(1, stepsAYear),
                                                       PseudoRandom::make_sequence_generator(2 * stepsAYear, seed));
  return overPaths(paths, [&]() -> const Path& { return generator.next().value[0]; });
}

// paths, seed, a model
Numbers hestonPaths(std::istream& in) {
  const Size paths = Size(next(in)), seed = Size(next(in));
  return twoFactorPaths(readHeston(in, 100), paths, seed);
}

// paths, seed, vol, beta: a table of the local vol `vol` (S / 100)^beta.
Numbers localVolPaths(std::istream& in) {
  const Size paths = Size(next(in)), seed = Size(next(in));
  const double vol = next(in), beta = next(in);
  Numbers levels;
  for (double level = 5; level <= 400; level += 2) levels.push_back(level);
  const std::vector<Time> times{0.25, 0.5, 0.75, 1};
  const auto table = ext::make_shared<Matrix>(levels.size(), times.size());
  for (Size i = 0; i < levels.size(); i++) std::fill(table->row_begin(i), table->row_end(i), vol * std::pow(levels[i] / 100, beta));
  const auto process = ext::make_shared<GeneralizedBlackScholesProcess>(
      quote(100), flat(0), flat(0), Handle<BlackVolTermStructure>(ext::make_shared<BlackConstantVol>(today, NullCalendar(), vol, act365)),
      Handle<LocalVolTermStructure>(ext::make_shared<FixedLocalVolSurface>(today, times, levels, table, act365)));
  PathGenerator<PseudoRandom::rsg_type> generator(process, 1, stepsAYear, PseudoRandom::make_sequence_generator(stepsAYear, seed), false);
  return overPaths(paths, [&]() -> const Path& { return generator.next().value; });
}

// particles, seed, a flat vol, the factor. Gives the realized vol of fresh paths under the leverage.
Numbers leverage(std::istream& in) {
  const Size particles = Size(next(in)), seed = Size(next(in));
  const Handle<LocalVolTermStructure> localVol(ext::make_shared<LocalConstantVol>(today, next(in), act365));
  const auto factor = readHeston(in, 100);
  const Stopwatch watch;
  const HestonSLVMCModel model(localVol, Handle<HestonModel>(ext::make_shared<HestonModel>(factor)),
                               ext::make_shared<MTBrownianGeneratorFactory>(seed), today + 365, stepsAYear, 201, particles);
  const auto function = model.leverageFunction();
  const double ms = watch.ms();
  return {ms, twoFactorPaths(ext::make_shared<HestonSLVProcess>(factor, function), 4000, seed + 1)[1]};
}

int main() {
  Settings::instance().evaluationDate() = today;
  const std::map<std::string, Numbers (*)(std::istream&)> tasks{
      {"varianceSwap", varianceSwap}, {"andreasenHuge", andreasenHuge}, {"calibrateHeston", calibrateHeston},
      {"hestonPaths", hestonPaths},   {"localVolPaths", localVolPaths}, {"leverage", leverage}};
  std::cout << std::setprecision(12) << QL_VERSION << std::endl;
  for (std::string line, name; std::getline(std::cin, line);) {
    std::istringstream in(line);
    in >> name;
    for (const double x : tasks.at(name)(in)) std::cout << x << ' ';
    std::cout << std::endl;
  }
}
